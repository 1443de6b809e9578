package org.floq.core.internal.stability.steady;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Spectrum;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RightmostEigenvaluesTest {
  /** The result is the head of the known spectrum, long enough and with all that is unstable. */
  private static List<Mode> check(LinearModel model, int count, double scale) {
    Spectrum spectrum = RightmostEigenvalues.of(model.steady(), count);
    assertNull(spectrum.warning());
    List<Complex> exact =
        model.eigenvalues.stream().sorted(Comparator.comparingDouble(s -> -s.getReal())).toList();
    List<Mode> modes = spectrum.modes();
    for (int k = 0; k < modes.size(); k++) {
      Mode mode = modes.get(k);
      double tolerance = 1e-10 * Math.max(scale, exact.get(k).norm());
      assertEquals(exact.get(k).getReal(), mode.growth(), tolerance);
      assertEquals(exact.get(k).getImaginary(), mode.rotation(), tolerance);
      assertEquals(exact.get(k).getImaginary() > 0, mode.pair());
      assertTrue(mode.residual() < 1e-11, "residual " + mode.residual());
    }
    if (modes.size() < exact.size()) {
      assertTrue(modes.stream().mapToInt(Mode::multiplicity).sum() >= count);
      assertTrue(exact.get(modes.size()).getReal() < 0);
    }
    return modes;
  }

  @Test
  void aSmallSystemGivesAllFiniteEigenvalues() {
    LinearModel model = new LinearModel().oscillator(0.1, 2).decay(-3).decay(0).constraint();
    assertEquals(3, check(model, 1, 1).size());
  }

  @Test
  void aWeakConstraintKeepsItsLargeEigenvalue() {
    LinearModel model = new LinearModel().decay(-1);
    int x = model.add(1, 1);
    int y = model.add(1, 0);
    model.set(x, y, 1);
    model.set(y, x, 1);
    model.set(y, y, -1e-4);
    model.eigenvalues.add(new Complex(1e4, 0));
    assertEquals(2, check(model, 2, 1).size());
  }

  @Property(tries = 8, seed = "1", shrinking = ShrinkingMode.OFF)
  void findsWhatIsHiddenAnywhereAtAnyScale(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double scale = Math.pow(10, random.nextDouble(-6, 6));
    LinearModel model = new LinearModel().heat(16, 0.01 * scale, 0);
    for (int k = 1; k <= 100; k++) {
      model.oscillator(-scale * random.nextDouble(0.1, 1) * k, scale * random.nextDouble(k, 2 * k));
    }
    model.oscillator(1e-6 * scale, scale * Math.pow(10, random.nextDouble(-2, 4)));
    model.oscillator(scale * Math.pow(10, random.nextDouble(0, 3)), 500 * scale);
    model.decay(scale * Math.pow(10, random.nextDouble(-3, 5)));
    check(random.nextBoolean() ? model.constraint() : model, random.nextInt(1, 12), scale);
  }

  @Test
  void countsTheDoubleEigenvaluesOfASquare() {
    assertEquals(8, check(new LinearModel().heat(24, 1, 140), 2, 100).size());
  }

  @Test
  void countsDoublePairsAndAnEigenvalueOfExactlyZero() {
    LinearModel model = new LinearModel().heat(16, 1, 0).decay(0);
    assertEquals(4, check(model.oscillator(1, 30).oscillator(1, 30), 6, 1).size());
  }

  @Test
  void resolvesATightClusterFarFromTheOrigin() {
    check(new LinearModel().heat(20, 1e-6, -5).decay(-1e7), 4, 1);
  }

  @Test
  void aLargeSystemMayHaveFewerEigenvaluesThanWereAskedFor() {
    LinearModel model = new LinearModel().oscillator(-1, 2).decay(-3);
    for (int k = 0; k < 80; k++) {
      model.constraint();
    }
    assertEquals(2, check(model, 6, 1).size());
  }

  @Test
  void warnsOfMoreCopiesThanItCounts() {
    LinearModel model = new LinearModel();
    for (int k = 0; k < 250; k++) {
      model.decay(1);
    }
    Spectrum spectrum = RightmostEigenvalues.of(model.steady(), 2);
    assertFalse(spectrum.stable());
    assertNotNull(spectrum.warning());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 16})
  void tracksAModePastANearerEigenvalue(int side) {
    LinearModel before = new LinearModel().heat(side, 1, 0).oscillator(0.1, 2).oscillator(-1, 2);
    LinearModel after = new LinearModel().heat(side, 1, 2).oscillator(0.3, 2.2).oscillator(0.1, 2);
    List<Mode> modes = RightmostEigenvalues.of(before.steady(), 5).modes();
    Mode pair = RightmostEigenvalues.track(after.steady(), modes.get(0));
    assertEquals(0.3, pair.growth(), 1e-13);
    assertEquals(2.2, pair.rotation(), 1e-13);
    Mode real = RightmostEigenvalues.track(after.steady(), modes.get(2));
    assertEquals(modes.get(2).growth() + 2, real.growth(), 1e-11);
    assertFalse(real.pair());
    assertEquals(0.3, RightmostEigenvalues.track(after.steady(), pair).growth(), 1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 16})
  void tracksAPairThatSplitsAndJoins(int side) {
    LinearModel[] springs = new LinearModel[2];
    for (int k = 0; k < 2; k++) {
      springs[k] = new LinearModel().heat(side, 1, 0);
      int i = springs[k].add(2, 1);
      springs[k].set(i, i + 1, 1);
      springs[k].set(i + 1, i, k == 0 ? -1.01 : -0.99);
      springs[k].set(i + 1, i + 1, -2);
    }
    Mode split =
        RightmostEigenvalues.track(
            springs[1].steady(), RightmostEigenvalues.of(springs[0].steady(), 2).modes().get(0));
    assertFalse(split.pair());
    assertEquals(0.1, Math.abs(split.growth() + 1), 1e-12);
    assertEquals(0.1, RightmostEigenvalues.track(springs[0].steady(), split).rotation(), 1e-12);
  }
}
