package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** h = y·a. */
public record ProductKernel(Bounds bounds) implements Kernel {
    /** For labels and a column within these limits. */
    public static ProductKernel of(Bounds labels, Bounds column) {
        DoubleSummaryStatistics corners = DoubleStream.of(labels.lower(), labels.upper())
                .flatMap(y -> DoubleStream.of(column.lower(), column.upper()).map(a -> a == 0 || y == 0 ? 0 : y * a))
                .summaryStatistics();
        return new ProductKernel(new Bounds(corners.getMin(), corners.getMax()));
    }

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public double[] project(Units units) {
        double[] products = new double[units.size()];
        Arrays.setAll(products, i -> units.labels().values()[i] * units.column().get(i));
        return products;
    }
}
