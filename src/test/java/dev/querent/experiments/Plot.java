package dev.querent.experiments;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A line chart with error bars, as SVG. */
final class Plot {
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#555555");
    private static final int LEFT = 64;
    private static final int RIGHT = 480;
    private static final int TOP = 40;
    private static final int BOTTOM = 300;

    private record Point(double x, double y, double error) {}

    private final String title;
    private final String vertical;
    private final Map<String, List<Point>> series = new LinkedHashMap<>();
    private final StringBuilder svg = new StringBuilder();

    Plot(String title, String vertical) {
        this.title = title;
        this.vertical = vertical;
    }

    void add(String name, double labels, double value, double error) {
        series.computeIfAbsent(name, unused -> new ArrayList<>()).add(new Point(labels, value, error));
    }

    void write(Path file) throws IOException {
        List<Point> points = series.values().stream().flatMap(List::stream).toList();
        double widest = 1.05 * points.stream().mapToDouble(Point::x).max().orElse(1);
        double highest = 1.05
                * points.stream().mapToDouble(p -> p.y() + 2 * p.error()).max().orElse(1);
        line("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 680 350' font-family='sans-serif' font-size='12'>");
        line("<title>%s</title><rect width='680' height='350' fill='white'/>", title);
        line("<text x='%d' y='22' font-size='14' font-weight='bold'>%s</text>", LEFT, title);
        axes(widest, highest);
        int index = 0;
        for (Map.Entry<String, List<Point>> entry : series.entrySet()) {
            String colour = COLOURS.get(index % COLOURS.size());
            StringBuilder path = new StringBuilder();
            for (Point point : entry.getValue()) {
                double x = across(point.x() / widest);
                double y = up(point.y() / highest);
                double bar = 2 * point.error() / highest * (BOTTOM - TOP);
                path.append(String.format(Locale.ROOT, "%.1f,%.1f ", x, y));
                line(
                        "<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/><path d='M%.1f %.1fv%.1f' stroke='%s'/>",
                        x, y, colour, x, y - bar, 2 * bar, colour);
            }
            line(
                    "<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>",
                    path.toString().strip(), colour);
            line(
                    "<text x='%d' y='%d' fill='%s'>● %s</text>",
                    RIGHT + 14, TOP + 12 + 18 * index++, colour, entry.getKey());
        }
        line("</svg>");
        Files.writeString(file, svg);
    }

    private void axes(double widest, double highest) {
        for (int k = 0; k * tick(highest) <= highest; k++) {
            double y = up(k * tick(highest) / highest);
            line(
                    "<path d='M%d %.1fH%d' stroke='#ddd'/><text x='%d' y='%.1f' text-anchor='end'>%s</text>",
                    LEFT, y, RIGHT, LEFT - 6, y + 4, number(k * tick(highest)));
        }
        for (int k = 0; k * tick(widest) <= widest; k++) {
            line(
                    "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
                    across(k * tick(widest) / widest), BOTTOM + 16, number(k * tick(widest)));
        }
        line(
                "<text x='%d' y='%d' text-anchor='middle'>labels (bars: two Monte Carlo errors)</text>",
                (LEFT + RIGHT) / 2, BOTTOM + 38);
        line(
                "<text transform='translate(14 %d) rotate(-90)' text-anchor='middle'>%s</text>",
                (TOP + BOTTOM) / 2, vertical);
    }

    private static double tick(double range) {
        double power = Math.pow(10, Math.floor(Math.log10(range / 4)));
        return power * (range / power > 30 ? 5 : range / power > 8 ? 2 : 1);
    }

    private static String number(double value) {
        return new BigDecimal(String.format(Locale.ROOT, "%.3f", value))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static double across(double share) {
        return LEFT + share * (RIGHT - LEFT);
    }

    private static double up(double share) {
        return BOTTOM - share * (BOTTOM - TOP);
    }

    @com.google.errorprone.annotations.FormatMethod
    private void line(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
