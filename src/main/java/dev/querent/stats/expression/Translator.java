package dev.querent.stats.expression;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelSourceLocation;
import dev.cel.common.CelValidationException;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.parser.CelParser;
import dev.cel.parser.CelParserFactory;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.InvalidDesignException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Turns an expression into {@link Node}s. CEL's library parses it; its interpreter is not used, since a kernel is evaluated
 * millions of times and that would box every number. Unlike in CEL, {@code 2} and {@code 2.0} are the same number.
 */
final class Translator {
    private static final int MOST_CHARACTERS = 1000;
    private static final int MOST_OPERATIONS = 200;
    private static final int MOST_DEPTH = 100;
    private static final Pattern VARIABLE = Pattern.compile("[ya][1-3]");
    private static final Set<String> ANY_NUMBER_OF_OPERANDS = Set.of("math.least", "math.greatest");
    private static final CelParser PARSER = CelParserFactory.standardCelParserBuilder()
            .setOptions(CelOptions.current().maxParseRecursionDepth(MOST_DEPTH).build())
            .build();

    private final CelAbstractSyntaxTree tree;
    private final int degree;
    private final boolean hasColumn;
    private final Bounds labels;

    private Translator(CelAbstractSyntaxTree tree, int degree, boolean hasColumn, Bounds labels) {
        this.tree = tree;
        this.degree = degree;
        this.hasColumn = hasColumn;
        this.labels = labels;
    }

    /** The result reads its variables in the order y1, a1, y2, a2, y3, a3. */
    static Node translate(String text, int degree, boolean hasColumn, Bounds labels) {
        if (text.length() > MOST_CHARACTERS) {
            throw refusal(
                    "It has %d characters, and at most %d are allowed.".formatted(text.length(), MOST_CHARACTERS));
        }
        CelAbstractSyntaxTree tree = parse(text);
        Node root = new Translator(tree, degree, hasColumn, labels).translate(tree.getExpr());
        if (root.size() > MOST_OPERATIONS) {
            throw refusal("It has %d terms and operations, and at most %d are allowed."
                    .formatted(root.size(), MOST_OPERATIONS));
        }
        return root;
    }

    private static CelAbstractSyntaxTree parse(String text) {
        try {
            return PARSER.parse(text).getAst();
        } catch (CelValidationException e) {
            CelIssue issue = e.getErrors().get(0);
            throw refusal(place(issue.getSourceLocation()) + issue.getMessage() + ".");
        }
    }

    private Node translate(CelExpr expr) {
        return switch (expr.getKind()) {
            case CONSTANT -> constant(expr);
            case IDENT -> variable(expr);
            case CALL -> call(expr);
            default -> throw refusal(expr, "only numbers, conditions and math functions can be used.");
        };
    }

    private Node constant(CelExpr expr) {
        CelConstant constant = expr.constant();
        if (constant.getKind() == CelConstant.Kind.BOOLEAN_VALUE) {
            boolean truth = constant.booleanValue();
            return Node.condition(values -> truth);
        }
        double number = switch (constant.getKind()) {
            case DOUBLE_VALUE -> constant.doubleValue();
            case INT64_VALUE -> (double) constant.int64Value();
            default -> throw refusal(expr, "use a number. A class is its place in label.values, counted from 0.");
        };
        return Node.number(values -> number, Bounds.around(number, 0));
    }

    private Node variable(CelExpr expr) {
        String name = expr.ident().name();
        if (!VARIABLE.matcher(name).matches()) {
            throw refusal(
                    expr,
                    "there is no '%s'. The labels are y1 to y3, and the column's values a1 to a3.".formatted(name));
        }
        int item = name.charAt(1) - '1';
        boolean label = name.charAt(0) == 'y';
        if (item >= degree) {
            throw refusal(expr, "'%s' needs a degree of at least %d.".formatted(name, item + 1));
        }
        if (!label && !hasColumn) {
            throw refusal(expr, "'%s' needs the statistic's 'column'.".formatted(name));
        }
        int slot = 2 * item + (label ? 0 : 1);
        return Node.number(values -> values[slot], label ? labels : Bounds.NONE);
    }

    private Node call(CelExpr expr) {
        CelExpr.CelCall call = expr.call();
        String name = call.target()
                        .map(target -> target.getKind() == CelExpr.ExprKind.Kind.IDENT
                                ? target.ident().name() + "."
                                : ".")
                        .orElse("")
                + call.function();
        Operations.Operation operation = Operations.named(name);
        if (operation == null) {
            throw refusal(
                    expr, "'%s' cannot be used. The functions are: %s.".formatted(name, Operations.functionNames()));
        }
        List<Node> operands = call.args().stream().map(this::translate).toList();
        if (ANY_NUMBER_OF_OPERANDS.contains(name) && operands.size() > 2) {
            return operands.stream()
                    .reduce((x, y) -> apply(expr, name, operation, List.of(x, y)))
                    .orElseThrow();
        }
        return apply(expr, name, operation, operands);
    }

    private Node apply(CelExpr expr, String name, Operations.Operation operation, List<Node> operands) {
        String kinds = operation.operands();
        String shown = name.replace("_", "");
        if (operands.size() != kinds.length()) {
            throw refusal(expr, "'%s' takes %s.".formatted(shown, kinds.length() == 1 ? "one number" : "two numbers"));
        }
        for (int k = 0; k < operands.size(); k++) {
            boolean logical =
                    kinds.charAt(k) == '=' ? operands.get(kinds.indexOf('=')).logical() : kinds.charAt(k) == 'c';
            if (operands.get(k).logical() != logical) {
                throw refusal(
                        expr,
                        logical
                                ? "'%s' needs a condition here, such as y1 > 0.".formatted(shown)
                                : "'%s' needs a number here. Turn a condition c into one with (c ? 1 : 0)."
                                        .formatted(shown));
            }
        }
        return operation.build().apply(operands.toArray(Node[]::new));
    }

    private InvalidDesignException refusal(CelExpr expr, String message) {
        int offset = tree.getSource().getPositionsMap().getOrDefault(expr.id(), 0);
        return refusal(place(tree.getSource().getOffsetLocation(offset).orElse(CelSourceLocation.NONE)) + message);
    }

    private static InvalidDesignException refusal(String message) {
        return new InvalidDesignException("expression", "The expression cannot be used. " + message);
    }

    private static String place(CelSourceLocation location) {
        return "At line %d, column %d: "
                .formatted(Math.max(1, location.getLine()), Math.max(0, location.getColumn()) + 1);
    }
}
