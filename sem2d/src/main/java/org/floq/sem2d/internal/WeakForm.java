package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.floq.flow.spi.Coefficients;

/**
 * Integrals against the test functions, φ for ψ's equations and τ for θ's. The test velocity is the
 * curl w = (φ_y, −φ_x), so the pressure drops out of
 *
 * <pre>
 * (w, ∂u/∂t) = (∇w, u u) − ν (∇w, ∇u) + β (−φ_x, θ),
 * (τ, ∂θ/∂t) = (∇τ, u θ) − κ (∇τ, ∇θ).</pre>
 *
 * Terms of a field that a problem lacks are passed over.
 */
record WeakForm(List<LinearTerm> linear, List<QuadraticTerm> quadratic) {
  private static final Derivative PSI_X = Field.PSI.derivative(1, 0);
  private static final Derivative PSI_Y = Field.PSI.derivative(0, 1);
  private static final Derivative PSI_XX = Field.PSI.derivative(2, 0);
  private static final Derivative PSI_XY = Field.PSI.derivative(1, 1);
  private static final Derivative PSI_YY = Field.PSI.derivative(0, 2);
  private static final Derivative THETA = Field.THETA.derivative(0, 0);
  private static final Derivative THETA_X = Field.THETA.derivative(1, 0);
  private static final Derivative THETA_Y = Field.THETA.derivative(0, 1);

  static final WeakForm MASS =
      of(
          new LinearTerm(PSI_X, 1, PSI_X),
          new LinearTerm(PSI_Y, 1, PSI_Y),
          new LinearTerm(THETA, 1, THETA));

  /** With u = ψ_y and v = −ψ_x. */
  static final WeakForm CONVECTION =
      new WeakForm(
          List.of(),
          List.of(
              new QuadraticTerm(PSI_XY, 1, PSI_Y, PSI_Y),
              new QuadraticTerm(PSI_XY, -1, PSI_X, PSI_X),
              new QuadraticTerm(PSI_YY, -1, PSI_X, PSI_Y),
              new QuadraticTerm(PSI_XX, 1, PSI_X, PSI_Y),
              new QuadraticTerm(THETA_X, 1, PSI_Y, THETA),
              new QuadraticTerm(THETA_Y, -1, PSI_X, THETA)));

  /** The integral of constant × test × trial. */
  record LinearTerm(Derivative test, double constant, Derivative trial) {}

  /** The integral of constant × test × first × second. Terms of one test follow one another. */
  record QuadraticTerm(Derivative test, double constant, Derivative first, Derivative second) {
    int orderX() {
      return test.x() + first.x() + second.x();
    }

    int orderY() {
      return test.y() + first.y() + second.y();
    }
  }

  static WeakForm diffusion(Coefficients coefficients) {
    return of(
        new LinearTerm(PSI_XX, -coefficients.viscosity(), PSI_XX),
        new LinearTerm(PSI_XY, -2 * coefficients.viscosity(), PSI_XY),
        new LinearTerm(PSI_YY, -coefficients.viscosity(), PSI_YY),
        new LinearTerm(THETA_X, -coefficients.diffusivity(), THETA_X),
        new LinearTerm(THETA_Y, -coefficients.diffusivity(), THETA_Y));
  }

  static WeakForm withoutConvection(Coefficients coefficients) {
    return diffusion(coefficients)
        .plus(1, of(new LinearTerm(PSI_X, -coefficients.buoyancy(), THETA)));
  }

  /** This form and a multiple of another. */
  WeakForm plus(double factor, WeakForm other) {
    List<LinearTerm> allLinear = new ArrayList<>(linear);
    for (LinearTerm term : other.linear) {
      allLinear.add(new LinearTerm(term.test(), factor * term.constant(), term.trial()));
    }
    List<QuadraticTerm> allQuadratic = new ArrayList<>(quadratic);
    for (QuadraticTerm term : other.quadratic) {
      allQuadratic.add(
          new QuadraticTerm(term.test(), factor * term.constant(), term.first(), term.second()));
    }
    return new WeakForm(allLinear, allQuadratic);
  }

  /** The terms that involve no other fields than these unknowns have. */
  WeakForm within(Unknowns unknowns) {
    Predicate<Derivative> known = derivative -> unknowns.indexOf(derivative.field()) >= 0;
    List<LinearTerm> someLinear = new ArrayList<>(linear);
    someLinear.removeIf(term -> !known.test(term.test()) || !known.test(term.trial()));
    List<QuadraticTerm> someQuadratic = new ArrayList<>(quadratic);
    someQuadratic.removeIf(
        term ->
            !known.test(term.test()) || !known.test(term.first()) || !known.test(term.second()));
    return new WeakForm(someLinear, someQuadratic);
  }

  static WeakForm of(LinearTerm... terms) {
    return new WeakForm(List.of(terms), List.of());
  }
}
