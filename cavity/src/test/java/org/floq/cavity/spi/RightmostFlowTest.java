package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.floq.core.internal.stability.steady.RightmostEigenvalues;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.dense.DenseEigen;
import org.floq.krylov.spi.dense.DenseLu;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RightmostFlowTest {
  private record Exact(SymmetryClass symmetry, double re, double im) {}

  private static Solution cavity(int cells, double rayleigh) {
    return Study.steadyFromRest(
        Cases.example("cavity", cells, cells).with("Ra", rayleigh).equations());
  }

  @Test
  void findsAndTracksTheIndependentlyComputedEigenvalue() {
    Mode mode = RightmostEigenvalues.of(cavity(32, 1.8e6), 1).modes().get(0);
    assertEquals(SymmetryClass.KEPT, mode.symmetry());
    assertEquals(0.004297270, mode.growth(), 1e-9);
    assertEquals(1.882106454, mode.rotation(), 1e-9);
    Mode atHopf = RightmostEigenvalues.track(cavity(32, 1_778_275.5), mode);
    assertEquals(0, atHopf.growth(), 2e-8);
    assertEquals(1.88286844, atHopf.rotation(), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "cavity, 16, 16, Ra, 1e3, 6",
    "cavity, 16, 18, Ra, 2e6, 12",
    "lid-driven, 20, 20, Re, 1000, 6",
    "tall-cavity, 10, 30, Ra, 3.4e5, 6"
  })
  void agreesWithTheWholeSpectrum(
      String example, int nx, int ny, String name, double value, int count) {
    Solution steady =
        Study.steadyFromRest(Cases.example(example, nx, ny).with(name, value).equations());
    List<Exact> exact = wholeSpectrum(steady);
    Spectrum spectrum = RightmostEigenvalues.of(steady, count);
    List<Mode> modes = spectrum.modes();
    assertNull(spectrum.warning());
    assertTrue(modes.stream().mapToInt(Mode::multiplicity).sum() >= count);
    assertTrue(exact.get(modes.size()).re() < 0);
    for (int k = 0; k < modes.size(); k++) {
      assertEquals(exact.get(k).symmetry(), modes.get(k).symmetry());
      assertEquals(exact.get(k).re(), modes.get(k).growth(), 1e-9);
      assertEquals(exact.get(k).im(), modes.get(k).rotation(), 1e-9);
      assertTrue(modes.get(k).residual() < 1e-13);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "cavity, 28, 28, Ra, 1e5, 30",
    "cavity, 32, 32, Ra, 1e7, 6",
    "lid-driven, 36, 36, Re, 8000, 10",
    "tall-cavity, 16, 64, Ra, 1e6, 10"
  })
  void agreesWithTheWholeSpectrumOfHarderFlows(
      String example, int nx, int ny, String name, double value, int count) {
    agreesWithTheWholeSpectrum(example, nx, ny, name, value, count);
  }

  @Tag("grid64")
  @Test
  void carriesAModeToAFinerGrid() {
    Solution coarse = cavity(48, 2_084_845);
    Solution fine = cavity(64, 2_084_845);
    Mode mode =
        RightmostEigenvalues.of(coarse, 8).modes().stream()
            .min(Comparator.comparingDouble(m -> Math.abs(m.rotation() - 1.33)))
            .orElseThrow();
    Equations from = coarse.equations();
    Equations to = fine.equations();
    double[] vector = new double[2 * to.dimension()];
    for (int part = 0; part < 2; part++) {
      int n = from.dimension();
      double[] whole =
          from.stateSector().expand(Arrays.copyOfRange(mode.vector(), part * n, (part + 1) * n));
      double[] moved = to.stateSector().restrict(to.interpolate(from, whole));
      System.arraycopy(moved, 0, vector, part * moved.length, moved.length);
    }
    Mode near = new Mode(mode.sector(), mode.growth(), mode.rotation(), true, 0, false, 0, vector);
    Mode atHopf = RightmostEigenvalues.track(fine, near);
    assertEquals(0, atHopf.growth(), 1e-7);
    assertEquals(1.3316941, atHopf.rotation(), 1e-7);
  }

  /** The eigenvalues of M⁻¹ A, which LAPACK finds far sooner than those of the pencil. */
  private static List<Exact> wholeSpectrum(Solution steady) {
    List<Exact> all = new ArrayList<>();
    for (Sector sector : steady.equations().sectors()) {
      double[] jacobian = new double[sector.pattern().entries()];
      sector.jacobian(0, steady.slices(), jacobian);
      double[] a = sector.pattern().toDense(jacobian);
      int n = sector.dimension();
      DenseLu mass = DenseLu.of(n, sector.pattern().toDense(sector.mass()));
      for (int j = 0; j < n; j++) {
        double[] column = Arrays.copyOfRange(a, j * n, (j + 1) * n);
        mass.solve(column, column);
        System.arraycopy(column, 0, a, j * n, n);
      }
      for (Eigenpair pair : DenseEigen.standard(n, a)) {
        all.add(new Exact(sector.symmetry(), pair.re(), pair.im()));
      }
    }
    all.sort(Comparator.comparingDouble(exact -> -exact.re()));
    return all;
  }
}
