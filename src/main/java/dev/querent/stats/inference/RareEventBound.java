package dev.querent.stats.inference;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.design.SamplingMoments;
import java.util.function.DoublePredicate;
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
 *
 * <p>A truth so near a limit of the range that a sample is likely to have no event at all is never missed on the floor's side.
 * Toward that limit the interval may therefore spend all of α, as Blaker's (2000) does for a count, and be shorter by its skew.
 */
record RareEventBound(Side below, Side above, boolean flips) {
    /** Past so many degrees of freedom, events are no longer rare, and κ fades. */
    private static final double PLENTY = 24;

    /** With more, a side would have no length. */
    private static final double LARGEST_TAIL = 0.25;

    /** The share of the skew that may shorten a side. It is estimated from very few events, and all of it is too bold at 99%. */
    private static final double SHORTENING = 2.0 / 3;

    private static final int HALVINGS = 24;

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

        /**
         * The upper side's length for a chance of {@code tail} that the truth lies beyond it. Where the skew may shorten it,
         * Hall's (1992) cubic term keeps it growing as the tail shrinks.
         */
        double reach(SamplingMoments moments, double tail, boolean mayShorten) {
            double t = moments.studentQuantileOfAll(2 * tail);
            double plain = t * moments.standardError();
            double added = growth * t * t / 4 * Math.min(1, PLENTY * moments.fourth() / 3);
            double joined = added + Math.hypot(added, plain);
            double stretch = moments.stretch(2 * tail);
            return mayShorten && stretch < 0
                    ? joined
                            + Math.min(0, SHORTENING * (stretch + SHORTENING * moments.cubicTerm(2 * tail)))
                                    * moments.standardError()
                    : Math.max(joined, plain + stretch * moments.standardError());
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

    /** The steps from the value to the ends of its adjusted interval, given those to the limits of its range. */
    Bounds around(SamplingMoments moments, double alpha, Bounds limits) {
        Bounds least = least(alpha);
        if (!flips) {
            return moments.around(0, alpha).including(least.lower()).including(least.upper());
        }
        return new Bounds(
                Math.min(least.lower(), -length(moments.mirrored(), alpha, below, above.floor, -limits.lower())),
                Math.max(least.upper(), length(moments, alpha, above, below.floor, limits.upper())));
    }

    /** That of the upper side, at {@code limit} from the end of the range. */
    private static double length(SamplingMoments moments, double alpha, Side side, double otherFloor, double limit) {
        double usual = side.reach(moments, alpha / 2, false);
        // For a truth past this step, a sample with no event is likelier than the tail, and its floor would cover.
        DoubleUnaryOperator unmissed = logTail -> limit + logTail * otherFloor;
        double leastLog = Math.log(ConfidenceCurve.LEAST_ALPHA);
        if (!(otherFloor > 0 && unmissed.applyAsDouble(leastLog) < usual)) {
            return usual;
        }
        DoubleUnaryOperator reach = logTail -> side.reach(moments, Math.exp(logTail), true);
        DoublePredicate enough = logTail -> reach.applyAsDouble(logTail) >= unmissed.applyAsDouble(logTail);
        double whole = Math.log(Math.min(alpha, LARGEST_TAIL));
        return Math.min(
                usual,
                reach.applyAsDouble(
                        enough.test(whole)
                                ? whole
                                : Bisection.narrow(whole, leastLog, HALVINGS, enough)
                                        .upper()));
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
