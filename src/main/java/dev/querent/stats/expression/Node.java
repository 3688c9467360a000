package dev.querent.stats.expression;

import dev.querent.stats.data.Bounds;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A compiled part of an expression. True and false are 1 and 0.
 *
 * @param bounds where its value lies, as far as is known
 * @param size how many operations it has
 */
record Node(ToDoubleFunction<double[]> code, boolean logical, Bounds bounds, int size) {
    static Node number(ToDoubleFunction<double[]> code, Bounds bounds, Node... operands) {
        boolean known = !Double.isNaN(bounds.lower()) && !Double.isNaN(bounds.upper());
        return new Node(code, false, known ? bounds : Bounds.NONE, size(operands));
    }

    static Node condition(Predicate<double[]> test, Node... operands) {
        return new Node(values -> test.test(values) ? 1 : 0, true, Bounds.SHARE, size(operands));
    }

    double at(double[] variables) {
        return code.applyAsDouble(variables);
    }

    boolean holds(double[] variables) {
        return at(variables) != 0;
    }

    private static int size(Node[] operands) {
        return 1 + Arrays.stream(operands).mapToInt(Node::size).sum();
    }
}
