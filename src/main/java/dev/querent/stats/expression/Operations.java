package dev.querent.stats.expression;

import dev.querent.stats.data.Bounds;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that an expression can do. None of it loops, allocates or reaches outside its numbers. */
final class Operations {
    /**
     * An operator or function, under CEL's name for it.
     *
     * @param operands one letter for each: n for a number, c for a condition, and = for two of the same kind
     */
    record Operation(String operands, Function<Node[], Node> build) {}

    private static final Map<String, Operation> BY_NAME = new LinkedHashMap<>();

    static {
        binary("_+_", "nn", (x, y) -> Node.number(v -> x.at(v) + y.at(v), corners(x, y, Double::sum), x, y));
        binary(
                "_-_",
                "nn",
                (x, y) -> Node.number(v -> x.at(v) - y.at(v), x.bounds().minus(y.bounds()), x, y));
        binary("_*_", "nn", (x, y) -> Node.number(v -> x.at(v) * y.at(v), corners(x, y, (p, q) -> p * q), x, y));
        binary(
                "_/_",
                "nn",
                (x, y) -> Node.number(
                        v -> x.at(v) / y.at(v),
                        y.bounds().contains(0) ? Bounds.NONE : corners(x, y, (p, q) -> p / q),
                        x,
                        y));
        binary("_%_", "nn", (x, y) -> Node.number(v -> x.at(v) % y.at(v), Bounds.NONE, x, y));
        binary("_<_", "nn", (x, y) -> Node.condition(v -> x.at(v) < y.at(v), x, y));
        binary("_<=_", "nn", (x, y) -> Node.condition(v -> x.at(v) <= y.at(v), x, y));
        binary("_>_", "nn", (x, y) -> Node.condition(v -> x.at(v) > y.at(v), x, y));
        binary("_>=_", "nn", (x, y) -> Node.condition(v -> x.at(v) >= y.at(v), x, y));
        binary("_==_", "==", (x, y) -> Node.condition(v -> x.at(v) == y.at(v), x, y));
        binary("_!=_", "==", (x, y) -> Node.condition(v -> x.at(v) != y.at(v), x, y));
        binary("_&&_", "cc", (x, y) -> Node.condition(v -> x.holds(v) && y.holds(v), x, y));
        binary("_||_", "cc", (x, y) -> Node.condition(v -> x.holds(v) || y.holds(v), x, y));
        unary("!_", "c", x -> Node.condition(v -> !x.holds(v), x));
        unary("-_", "n", x -> Node.number(v -> -x.at(v), Bounds.around(0, 0).minus(x.bounds()), x));
        BY_NAME.put("_?_:_", new Operation("c==", nodes -> choice(nodes[0], nodes[1], nodes[2])));
        unary(
                "math.abs",
                "n",
                x -> Node.number(
                        v -> Math.abs(x.at(v)),
                        corners(x, x, (p, q) -> Math.abs(p)).including(0),
                        x));
        rising("math.sign", Math::signum);
        rising("math.floor", Math::floor);
        rising("math.ceil", Math::ceil);
        rising("math.round", x -> Math.copySign(Math.floor(Math.abs(x) + 0.5), x));
        rising("math.trunc", Operations::truncate);
        rising("math.sqrt", Math::sqrt);
        rising("math.exp", Math::exp);
        rising("math.log", Math::log);
        binary("math.pow", "nn", (x, y) -> Node.number(v -> Math.pow(x.at(v), y.at(v)), Bounds.NONE, x, y));
        binary(
                "math.least",
                "nn",
                (x, y) -> Node.number(v -> Math.min(x.at(v), y.at(v)), corners(x, y, Math::min), x, y));
        binary(
                "math.greatest",
                "nn",
                (x, y) -> Node.number(v -> Math.max(x.at(v), y.at(v)), corners(x, y, Math::max), x, y));
        rising("int", Operations::truncate);
        rising("double", x -> x);
    }

    private Operations() {}

    static @Nullable Operation named(String name) {
        return BY_NAME.get(name);
    }

    static String functionNames() {
        return BY_NAME.keySet().stream().filter(name -> !name.contains("_")).collect(Collectors.joining(", "));
    }

    private static void unary(String name, String operand, UnaryOperator<Node> build) {
        BY_NAME.put(name, new Operation(operand, nodes -> build.apply(nodes[0])));
    }

    private static void binary(String name, String operands, BiFunction<Node, Node, Node> build) {
        BY_NAME.put(name, new Operation(operands, nodes -> build.apply(nodes[0], nodes[1])));
    }

    private static void rising(String name, DoubleUnaryOperator function) {
        unary(
                name,
                "n",
                x -> Node.number(
                        v -> function.applyAsDouble(x.at(v)), corners(x, x, (p, q) -> function.applyAsDouble(p)), x));
    }

    private static Node choice(Node test, Node yes, Node no) {
        Bounds either = yes.bounds()
                .including(no.bounds().lower())
                .including(no.bounds().upper());
        Node chosen = Node.number(v -> test.holds(v) ? yes.at(v) : no.at(v), either, test, yes, no);
        return new Node(chosen.code(), yes.logical(), either, chosen.size());
    }

    private static double truncate(double x) {
        return x < 0 ? Math.ceil(x) : Math.floor(x);
    }

    /** The range of a function that takes its extremes at the ends of its operands' ranges. */
    private static Bounds corners(Node x, Node y, DoubleBinaryOperator function) {
        Bounds p = x.bounds();
        Bounds q = y.bounds();
        double first = function.applyAsDouble(p.lower(), q.lower());
        return new Bounds(first, first)
                .including(function.applyAsDouble(p.lower(), q.upper()))
                .including(function.applyAsDouble(p.upper(), q.lower()))
                .including(function.applyAsDouble(p.upper(), q.upper()));
    }
}
