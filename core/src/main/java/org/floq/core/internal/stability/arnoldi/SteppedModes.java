package org.floq.core.internal.stability.arnoldi;

import java.util.List;
import org.floq.core.internal.spacetime.LinearisedBdf;
import org.floq.core.internal.spacetime.StepTooLongException;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.spi.model.Conditioning;
import org.floq.core.spi.model.Mode;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;

/**
 * Turns the eigenpairs of a {@link SteppingPropagator} into modes, and checks them by other steps.
 *
 * @param margin a multiplier whose modulus exceeds 1 by more than this must be confirmed
 */
record SteppedModes(
    SteppingPropagator propagator, MonodromyArnoldi arnoldi, double period, double margin) {
  /** A true mode comes back from a passage by another scheme with a smaller defect than this. */
  private static final double CONFIRMED = 0.05;

  /** The modes of one eigenpair, with the error in time for which the steps were chosen. */
  List<Mode> unchecked(int index, double timeError) {
    Eigenpair pair = arnoldi.pair(index);
    return modes(index, pair, Modes.parts(pair).stream().map(propagator::sample).toList()).stream()
        .map(mode -> mode.withTimeError(timeError))
        .toList();
  }

  /**
   * The same with Richardson's estimate of the error, from how the image changes with shorter
   * steps.
   *
   * @throws StepTooLongException if another scheme does not give the mode back
   */
  List<Mode> checked(int index, SteppingPropagator fine) {
    LinearisedBdf own = propagator.scheme();
    Eigenpair pair = arnoldi.pair(index);
    List<double[]> parts = Modes.parts(pair);
    List<SteppingPropagator.SampledPassage> passages =
        Workers.map(parts.size(), p -> fine.sample(fine.scheme().converted(parts.get(p), own)));
    List<double[]> images =
        passages.stream().map(p -> own.converted(p.end(), fine.scheme())).toList();
    confirm(pair, images);
    double[] change = Vectors.sum(1, Modes.join(images), -1, arnoldi.image(index));
    if (pair.modulus() > 1 + margin) {
      LinearisedBdf stable = own.withOrder(2);
      confirm(
          pair,
          Workers.map(
              parts.size(),
              p ->
                  propagator.mirrored(
                      own.converted(
                          stable.new Passage(true).run(stable.converted(parts.get(p), own)),
                          stable))));
    }
    double gain =
        1 - Math.pow((double) own.steps() / fine.scheme().steps(), SteppingPropagator.ORDER);
    double timeError = propagator.passages() * timeError(index, pair, change) / gain;
    return modes(index, pair, passages).stream()
        .map(mode -> mode.withTimeError(timeError))
        .toList();
  }

  private List<Mode> modes(
      int index, Eigenpair pair, List<SteppingPropagator.SampledPassage> passages) {
    double residual = Math.max(SteppingFloquet.TIGHTEST, propagator.passages() * pair.residual());
    double condition = propagator.sector().rowScales().isPresent() ? arnoldi.condition(index) : 0;
    Conditioning conditioning =
        new Conditioning(condition, condition * propagator.passages() * pair.residual());
    return Modes.of(
            propagator.sector(),
            propagator.symmetry(),
            period,
            propagator.multiplier(pair),
            residual,
            propagator.wholePeriod(pair, passages))
        .stream()
        .map(mode -> mode.withConditioning(conditioning))
        .toList();
  }

  /**
   * The relative shift of an eigenvalue by a defect. Fast modes in the defect, which the Krylov
   * space knows poorly, would blur the estimate; a passage damps them, and multiplies the rest by
   * the eigenvalue.
   */
  private double timeError(int index, Eigenpair pair, double[] defect) {
    List<double[]> parts = Modes.parts(new Eigenpair(pair.re(), pair.im(), defect, 0));
    List<double[]> carried = Workers.map(parts.size(), p -> propagator.roughly(parts.get(p)));
    return arnoldi.shift(index, Modes.join(carried)) / (pair.modulus() * pair.modulus());
  }

  /** Requires a small defect of a mode's images by another scheme. */
  private void confirm(Eigenpair pair, List<double[]> images) {
    double[] defect = Modes.defect(pair, images);
    if (!(Modes.size(defect, propagator.sector().weights()) <= CONFIRMED * pair.modulus())) {
      throw new StepTooLongException();
    }
  }
}
