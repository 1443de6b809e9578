package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.internal.spacetime.FloquetOperator;
import org.floq.core.internal.spacetime.ShiftedFactors;
import org.floq.core.internal.user.UserEquations;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TransposedSector;
import org.floq.core.spi.model.VectorField;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.complex.Complex;

/**
 * ⟨A x, y⟩ = ⟨x, Aᵀ y⟩ for every kind of sector, and for the operators and factors built on them.
 */
class AdjointIdentityTest {
  private static final String ODE = "x' = y*sin(t) - x*z\ny' = x^3 - y\nz' = exp(x) + cos(t)*z";

  enum SampleSystem {
    ODE_FILE,
    JAVA_WITH_MASS,
    VOLUMES,
    ODD_VOLUMES,
    LID_ON_VOLUMES,
    ELEMENTS,
    PERIODIC_ELEMENTS,
    FORCED_ELEMENTS,
    OPEN_ELEMENTS;

    Equations equations() {
      return switch (this) {
        case ODE_FILE -> OdeEquations.parse(ODE, "test.ode");
        case JAVA_WITH_MASS -> UserEquations.of(new SkewMass());
        case VOLUMES -> Cases.example("cavity", 10, 8).equations();
        case ODD_VOLUMES -> Cases.example("cavity", 9, 9).equations();
        case LID_ON_VOLUMES -> Cases.example("lid-driven", 8, 9).equations();
        case ELEMENTS -> onElements("cavity");
        case PERIODIC_ELEMENTS -> onElements("channel");
        case FORCED_ELEMENTS -> onElements("oscillating-floor");
        case OPEN_ELEMENTS -> CaseReader.read(Cases.path("step")).withDegree(4).equations();
      };
    }
  }

  /** A user's system with no Jacobian, and a mass matrix that is neither symmetric nor regular. */
  private record SkewMass() implements VectorField {
    @Override
    public VectorField with(String name, double value) {
      return this;
    }

    @Override
    public int dimension() {
      return 3;
    }

    @Override
    public void evaluate(double time, double[] x, double[] rate) {
      rate[0] = x[0] * x[1] - x[2];
      rate[1] = Math.sin(x[2]) - x[1];
      rate[2] = x[0] * x[0] - 2 * x[2];
    }

    @Override
    public Optional<Matrix> massMatrix() {
      return Optional.of(new DenseMatrix(new double[][] {{1, 2, 0}, {0, 3, 0}, {0, 0, 0}}));
    }
  }

  private static Equations onElements(String example) {
    return CaseReader.read(Cases.path(example)).withElements(4, 2, 2).equations();
  }

  @Property(tries = 2, seed = "1")
  void aSectorsAdjointIsItsTranspose(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (Equations equations : forms()) {
      double[] state = Vectors.random(equations.dimension(), random);
      double time = random.nextDouble();
      for (Sector sector : sectors(equations)) {
        for (Sector adjoint : List.of(sector.adjoint(), new TransposedSector(sector))) {
          double[] values = new double[adjoint.pattern().entries()];
          adjoint.jacobian(-time, state, values);
          LinearOperator product = sector.linearise(time, state);
          int n = sector.dimension();
          assertAdjoint(sector, n, product, adjoint.linearise(-time, state), random);
          assertAdjoint(
              sector, n, product, (in, out) -> adjoint.pattern().multiply(values, in, out), random);
          assertAdjoint(sector, n, sector::applyMass, adjoint::applyMass, random);
          assertAdjoint(
              sector,
              n,
              sector::applyMass,
              (in, out) -> adjoint.pattern().multiply(adjoint.mass(), in, out),
              random);
        }
      }
    }
  }

  /**
   * The adjoint of Hill's matrix is the conjugate of the adjoint sector's, along the orbit run
   * backwards.
   */
  @Tag("slow")
  @Property(tries = 2, seed = "1")
  void hillsMatrixHasItsAdjointBackwardsInTime(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (Equations equations : forms()) {
      Solution orbit = anyPath(equations, TimeLayout.fourier(2), random);
      Complex lambda = new Complex(random.nextDouble(), random.nextDouble());
      for (Sector sector : sectors(equations)) {
        FloquetOperator forwards = new FloquetOperator(orbit, sector, lambda);
        FloquetOperator backwards = forwards.backwards();
        LinearOperator adjoint =
            (in, out) ->
                System.arraycopy(
                    forwards.conjugate(backwards.times(forwards.conjugate(in))),
                    0,
                    out,
                    0,
                    in.length);
        assertAdjoint(sector, forwards.size(), forwards.at(lambda), adjoint, random);
      }
    }
  }

  @Tag("slow")
  @Property(tries = 2, seed = "1")
  void factorsSolveWithTheOperatorAndItsTranspose(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    TimeLayout mesh =
        new TimeLayout(SchemeFamily.CHEBYSHEV, 3, CollocationPoints.LAST, new double[] {0, 0.3, 1});
    for (Equations equations : forms()) {
      List<Solution> paths = new ArrayList<>();
      paths.add(Solution.steady(equations, Vectors.random(equations.dimension(), random)));
      if (equations.dimension() < 10) {
        paths.add(anyPath(equations, mesh, random));
      }
      for (Solution path : paths) {
        for (Sector sector : sectors(equations)) {
          FloquetOperator operator =
              new FloquetOperator(path, sector, new Complex(0.3, random.nextDouble()));
          ShiftedFactors factors = operator.factors(0);
          double[] x = Vectors.random(operator.size(), random);
          double[] y = Vectors.random(operator.size(), random);
          double[] w = factors.solveTransposed(y);
          assertSameProduct(factors.solve(x), y, x, w, 1e-8);
          assertSameProduct(operator.times(x), w, x, y, 1e-8);
        }
      }
    }
  }

  /** Every system, whole and in its symmetric form if it has one. */
  private static List<Equations> forms() {
    return Arrays.stream(SampleSystem.values())
        .map(system -> system.equations().whole())
        .flatMap(whole -> Stream.concat(Stream.of(whole), whole.symmetric().stream()))
        .toList();
  }

  /** Only elements have spanwise modes. */
  private static List<Sector> sectors(Equations equations) {
    List<Sector> all = new ArrayList<>(equations.sectors());
    if (equations.refinement().isPresent()) {
      all.addAll(equations.spanwise(1.7));
    }
    return all;
  }

  private static Solution anyPath(Equations equations, TimeLayout layout, SplittableRandom random) {
    double period = equations.forcingPeriod() > 0 ? equations.forcingPeriod() : 2 * Math.PI;
    return new Solution(
        equations,
        layout,
        period,
        Vectors.random(layout.slices() * equations.dimension(), random),
        0);
  }

  /** In the product that undoes the sector's row scales. */
  private static void assertAdjoint(
      Sector sector,
      int size,
      LinearOperator operator,
      LinearOperator adjoint,
      SplittableRandom random) {
    double[] x = Vectors.random(size, random);
    double[] y = Vectors.random(size, random);
    double[] image = new double[size];
    double[] adjointImage = new double[size];
    operator.apply(x, image);
    adjoint.apply(y, adjointImage);
    double[] scales = sector.rowScales().orElse(new double[] {1});
    Arrays.setAll(image, i -> image[i] / scales[i % scales.length]);
    Arrays.setAll(adjointImage, i -> adjointImage[i] / scales[i % scales.length]);
    assertSameProduct(image, y, x, adjointImage, 1e-12);
  }

  private static void assertSameProduct(
      double[] a, double[] b, double[] c, double[] d, double tolerance) {
    double size = Vectors.norm(a) * Vectors.norm(b);
    assertTrue(size > 0);
    assertEquals(Vectors.dot(a, b), Vectors.dot(c, d), tolerance * size);
  }
}
