package org.floq.core.internal.spacetime;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Workers;

/**
 * Equal steps along an orbit.
 *
 * @param duration the time that they span
 * @param states the packed orbit at the end of each step
 * @param frozen the orbit in the middle of each of some equal stretches, whose steps take the
 *     Jacobian there as their implicit part; empty if that is the constant stiff part
 */
public record StepGrid(double duration, List<float[]> states, List<FrozenState> frozen) {
  /** A time and a state at which the Jacobian is factored. */
  record FrozenState(double time, double[] state) {}

  public int steps() {
    return states.size();
  }

  /** Every second step; this needs an even number. */
  StepGrid halved() {
    List<float[]> fewer =
        IntStream.range(0, steps() / 2).mapToObj(n -> states.get(2 * n + 1)).toList();
    return new StepGrid(duration, fewer, frozen);
  }

  /** The factors of each stretch, for a shift s. */
  List<Supplier<SplitJacobian.Solver>> factor(SplitJacobian split, double shift) {
    return frozen.isEmpty()
        ? List.of(split.factor(shift))
        : Workers.map(
            frozen.size(),
            k -> split.factorFrozen(shift, frozen.get(k).time(), frozen.get(k).state()));
  }

  /** The stretch in which a step ends. */
  int stretch(int step) {
    return (int) ((step + 0.999) * frozen.size() / steps());
  }
}
