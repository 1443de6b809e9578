package org.floq.cavity.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SpaceRefinement;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.Vectors;
import org.floq.sem2d.spi.FieldSample;
import org.floq.sem2d.spi.MeshAdaptation;
import org.floq.sem2d.spi.MeshSplitting;
import org.floq.sem2d.spi.SingularLines;
import org.floq.sem2d.spi.SpectralElements;

/** Other meshes for a flow on spectral elements. */
record ElementRefinement(FlowEquations equations, SpectralElements mesh)
    implements SpaceRefinement {
  /**
   * The errors that the survey mesh leaves in steady states and in their modes. With these, the
   * heated cavity's orbits at three times their threshold have growth rates right to about 1e-5.
   */
  private static final double STATE_ERROR = 3e-4;

  private static final double MODE_ERROR = 3e-3;

  /** Those errors may be so many times larger for each degree below the usual one. */
  private static final double PER_DEGREE = 5.5;

  /** A measure below this share of the flow's own scale counts as zero. */
  private static final double NEGLIGIBLE = 1e-2;

  @Override
  public int degree() {
    return mesh.degree();
  }

  @Override
  public Optional<Equations> withDegree(int degree) {
    return degree < SpectralElements.LOWEST_DEGREE
            || degree > SpectralElements.HIGHEST_DEGREE
            || CaseLimits.checkElements("", degree, mesh.nx(), mesh.ny()).isPresent()
        ? Optional.empty()
        : Optional.of(equations.on(mesh.withDegree(degree)));
  }

  @Override
  public Equations adaptedTo(Map<Solution, List<Mode>> states, double accuracy) {
    List<FieldSample> samples = new ArrayList<>();
    double slack = Math.pow(PER_DEGREE, Math.max(0, ElementChoice.SURVEY_DEGREE - degree()));
    states.forEach(
        (state, modes) -> {
          FlowEquations own = (FlowEquations) state.equations();
          Parity parity = FlowSector.parity(own.stateSector().symmetry());
          samples.add(
              new FieldSample(own.flow().viewState(parity, state.at(0)), slack * STATE_ERROR));
          modes.stream()
              .filter(mode -> mode.sector().wavenumber() == 0)
              .forEach(mode -> samples.add(new FieldSample(view(own, mode), slack * MODE_ERROR)));
        });
    if (equations.definition().general().isPresent()) {
      return equations.on(
          new MeshSplitting(mesh, equations.flow().problem().domain()).refined(samples));
    }
    int layers = (int) Math.max(1, Math.ceil(-Math.log10(accuracy) / 2 - 1.5));
    SpectralElements fitted =
        new MeshAdaptation(mesh, equations.flow().problem()).fitted(samples, layers);
    return equations.on(fitted);
  }

  @Override
  public boolean cornered() {
    return equations
        .flow()
        .problem()
        .general()
        .map(SingularLines::new)
        .filter(SingularLines::any)
        .isPresent();
  }

  @Override
  public double modeError(Mode mode) {
    if (mode.sector().wavenumber() == 0) {
      return view(equations, mode).spaceError();
    }
    return equations
        .flow()
        .spanwise()
        .orElseThrow()
        .spaceError(equations.sector(mode.sector()).expand(realPart(mode)));
  }

  @Override
  public double negligible(String measure, Map<String, Double> measures) {
    FlowProblem problem = equations.flow().problem();
    double gap = Math.min(problem.width(), problem.height());
    double creeping = equations.definition().coefficients().viscosity();
    double psi =
        Math.max(
            creeping,
            Math.max(
                -measures.getOrDefault("psi.min", 0.0), measures.getOrDefault("psi.max", 0.0)));
    double span = Math.max(equations.definition().temperatureSpan(), Double.MIN_NORMAL);
    if (measure.matches(".*\\.(drag|lift)\\.(mean|range)")) {
      double speed = equations.definition().speed();
      return NEGLIGIBLE
          * Math.max(
              speed * speed * DomainMesh.feature(problem.domain()), creeping * creeping / gap);
    }
    if (measure.equals("nusselt")) {
      return NEGLIGIBLE * span / Math.max(problem.width(), problem.height());
    }
    if (measure.endsWith(".theta.mean") || measure.endsWith(".theta.range")) {
      return NEGLIGIBLE * span;
    }
    return NEGLIGIBLE * (measure.equals("psi.min") || measure.equals("psi.max") ? psi : psi / gap);
  }

  @Override
  public double factorEntries() {
    return mesh.factorEntries(equations.dimension());
  }

  @Override
  public double elementEntries() {
    boolean half = equations.stateSector().symmetry() != SymmetryClass.NONE;
    return equations.definition().elementEntries() / (half ? 2 : 1);
  }

  private static FlowView view(FlowEquations system, Mode mode) {
    return system
        .flow()
        .viewPerturbation(FlowSector.parity(mode.sector().symmetry()), realPart(mode));
  }

  /** A mode's real part, at the phase at which that is largest. */
  private static double[] realPart(Mode mode) {
    int length = mode.vector().length / 2;
    double[] real = Arrays.copyOf(mode.vector(), length);
    double[] imaginary = Arrays.copyOfRange(mode.vector(), length, 2 * length);
    double phase =
        Math.atan2(
                2 * Vectors.dot(real, imaginary),
                Vectors.dot(real, real) - Vectors.dot(imaginary, imaginary))
            / 2;
    return Vectors.sum(Math.cos(phase), real, Math.sin(phase), imaginary);
  }
}
