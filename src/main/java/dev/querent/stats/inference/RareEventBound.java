package dev.querent.stats.inference;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.design.SamplingMoments;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/**
 * What an interval allows for events that are too rare to be in the sample.
 *
 * <p>Let δᵢ be what the value would do if item i used its {@link Room} on one side, and F = Σqδ²/Σδ. Such items could be
 * common enough to move the truth by F·ln(1/α), and still all be missed with a chance of α: the rule of three. So no side
 * is shorter than that.
 *
 * <p>If flips of classes moved the truth by Δ, they would also add κΔ to the variance, where κ = Σq(δ² + 2dδ)/Σδ, and d is
 * an item's present effect. Wilson's (1927) interval solves Δ² = z²(V + κΔ). Here half of κ serves, as the floor and the
 * correction for skew do the rest.
 */
record RareEventBound(Side below, Side above, boolean flips) {
    /** Past so many degrees of freedom, events are no longer rare, and κ fades. */
    private static final double PLENTY = 24;

    static final RareEventBound NONE = new RareEventBound(Side.NONE, Side.NONE, false);

    /**
     * @param floor F
     * @param growth κ
     * @param oneItem what one item could do, which matters where nearly all have a label, or where one outweighs the rest
     */
    record Side(double floor, double growth, double oneItem) {
        static final Side NONE = new Side(0, 0, 0);

        double least(double alpha) {
            return Math.max(oneItem, -Math.log(alpha) * floor);
        }

        Side larger(Side other) {
            return new Side(
                    Math.max(floor, other.floor), Math.max(growth, other.growth), Math.max(oneItem, other.oneItem));
        }

        Side times(double factor) {
            return new Side(factor * floor, factor * growth, 0);
        }
    }

    /** An item of a sample that is there {@code count} times, each with this share of the weight. */
    record Member(double count, double share, double leftOut, double effect) {}

    static RareEventBound of(Room room, IntFunction<Member> members) {
        return new RareEventBound(side(room.down(), -1, members), side(room.up(), 1, members), room.flips());
    }

    /** Allows for one item that could move the value by so much, with its sign. */
    RareEventBound reaching(double move) {
        return new RareEventBound(below.larger(new Side(0, 0, -move)), above.larger(new Side(0, 0, move)), flips);
    }

    boolean present() {
        return below.floor > 0 || above.floor > 0;
    }

    /** That of this estimate less another. */
    RareEventBound minus(RareEventBound other) {
        return new RareEventBound(below.larger(other.above), above.larger(other.below), flips && other.flips);
    }

    RareEventBound times(double factor) {
        return new RareEventBound(below.times(factor), above.times(factor), flips);
    }

    /** The steps from the value to the ends of its adjusted interval. */
    Bounds around(SamplingMoments moments, double alpha) {
        Bounds least = least(alpha);
        if (!flips) {
            return moments.around(0, alpha).including(least.lower()).including(least.upper());
        }
        double t = moments.studentQuantileOfAll(alpha);
        double reach = t * moments.standardError();
        double skew = moments.stretch(alpha) * moments.standardError();
        double factor = t * t / 4 * Math.min(1, PLENTY * moments.fourth() / 3);
        DoubleUnaryOperator joined = growth -> factor * growth + Math.hypot(factor * growth, reach);
        return new Bounds(
                Math.min(Math.min(least.lower(), skew - reach), -joined.applyAsDouble(below.growth)),
                Math.max(Math.max(least.upper(), skew + reach), joined.applyAsDouble(above.growth)));
    }

    Bounds least(double alpha) {
        return new Bounds(-below.least(alpha), above.least(alpha));
    }

    private static Side side(double[] room, int sign, IntFunction<Member> members) {
        double total = 0;
        double uncertain = 0;
        double leftOut = 0;
        double squares = 0;
        double products = 0;
        for (int i = 0; i < room.length; i++) {
            if (room[i] > 0) {
                Member member = members.apply(i);
                double move = room[i] * member.share();
                double chance = member.count() * member.leftOut();
                total += member.count() * move;
                leftOut += chance;
                uncertain += chance * move;
                squares += chance * move * move;
                products += chance * move * sign * member.effect();
            }
        }
        return squares > 0
                ? new Side(
                        squares / total,
                        Math.max(0, squares + 2 * products) / total,
                        Math.min(1, leftOut) * squares / uncertain)
                : Side.NONE;
    }
}
