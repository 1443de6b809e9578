package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.List;
import org.floq.flow.spi.Coefficients;
import org.floq.sem2d.internal.WeakForm.LinearTerm;
import org.floq.sem2d.internal.WeakForm.QuadraticTerm;

/**
 * The Boussinesq equations as integrals against test functions. The test velocity w has no
 * divergence, so the pressure drops out of
 *
 * <pre>
 * (w, ∂u/∂t) = −(w, u·∇u) − ν (∇w, ∇u) + β (w, θ up),
 * (τ, ∂θ/∂t) = −(τ, u·∇θ) − κ (∇τ, ∇θ).</pre>
 *
 * In the plane, w is the curl (φ_y, −φ_x). With a spanwise wavenumber k, the third component of
 * each velocity is minus the divergence of the other two, over k.
 *
 * @param wavenumber 0 for the plane equations
 * @param open whether fluid may cross the boundary. If none does, convection is integrated by
 *     parts, which takes fewer derivatives
 * @param adjoint whether test and trial functions change places, and time runs backwards
 */
record FlowForms(double wavenumber, boolean open, boolean adjoint) {
  static final FlowForms CLOSED = new FlowForms(0, false);

  /** A component of the velocity, as a signed derivative of a field. */
  private record Component(int sign, Field field, int x, int y) {
    Derivative derivative(int moreX, int moreY) {
      return field.derivative(x + moreX, y + moreY);
    }
  }

  private static final Component THETA = new Component(1, Field.THETA, 0, 0);

  FlowForms(double wavenumber, boolean open) {
    this(wavenumber, open, false);
  }

  WeakForm mass() {
    List<LinearTerm> terms = new ArrayList<>();
    addProducts(terms, 1, 1, 0, 0);
    return new WeakForm(terms, List.of());
  }

  /** The viscous and conductive terms. */
  WeakForm diffusion(Coefficients coefficients) {
    List<LinearTerm> terms = new ArrayList<>();
    addProducts(terms, -coefficients.viscosity(), -coefficients.diffusivity(), 1, 0);
    addProducts(terms, -coefficients.viscosity(), -coefficients.diffusivity(), 0, 1);
    return new WeakForm(terms, List.of()).plus(1, spanwiseDiffusion(coefficients));
  }

  /** With buoyancy along {@code up}, which is {x, y}. */
  WeakForm withoutConvection(Coefficients coefficients, double[] up) {
    List<LinearTerm> terms = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      if (up[axis] != 0) {
        terms.add(buoyancy(axis, coefficients.buoyancy() * up[axis]));
      }
    }
    WeakForm buoyancy = new WeakForm(terms, List.of());
    return diffusion(coefficients).plus(1, adjoint ? buoyancy.transposed() : buoyancy);
  }

  /** A multiple of (w, θ) for one component of w. */
  LinearTerm buoyancy(int axis, double factor) {
    Component test = velocity(axis);
    return new LinearTerm(test.derivative(0, 0), test.sign() * factor, THETA.derivative(0, 0));
  }

  /**
   * The term of the spanwise velocity is linear in it. Its derivative as written here also has the
   * plane flow's divergence, which is 0.
   */
  WeakForm convection() {
    WeakForm direct = wavenumber == 0 && !open ? byParts() : advective();
    return adjoint ? direct.transposed() : direct;
  }

  /** The time of the flow at a time of these forms. */
  double flowTime(double time) {
    return adjoint ? -time : time;
  }

  private WeakForm advective() {
    List<QuadraticTerm> terms = new ArrayList<>();
    for (Component carried : List.of(velocity(0), velocity(1), THETA)) {
      addAdvection(terms, carried, -1, carried);
    }
    for (Component test : divergence()) {
      for (Component carried : divergence()) {
        addAdvection(terms, test, -1 / (wavenumber * wavenumber), carried);
      }
    }
    return new WeakForm(List.of(), terms);
  }

  /** (∇w, u u) and (∇τ, u θ), with u = ψ_y and v = −ψ_x. */
  private static WeakForm byParts() {
    Derivative x = Field.PSI.derivative(1, 0);
    Derivative y = Field.PSI.derivative(0, 1);
    Derivative theta = THETA.derivative(0, 0);
    return new WeakForm(
        List.of(),
        List.of(
            new QuadraticTerm(Field.PSI.derivative(1, 1), 1, y, y),
            new QuadraticTerm(Field.PSI.derivative(1, 1), -1, x, x),
            new QuadraticTerm(Field.PSI.derivative(0, 2), -1, x, y),
            new QuadraticTerm(Field.PSI.derivative(2, 0), 1, x, y),
            new QuadraticTerm(THETA.derivative(1, 0), 1, y, theta),
            new QuadraticTerm(THETA.derivative(0, 1), -1, x, theta)));
  }

  private WeakForm spanwiseDiffusion(Coefficients coefficients) {
    List<LinearTerm> terms = new ArrayList<>();
    if (wavenumber != 0) {
      double square = wavenumber * wavenumber;
      addProducts(
          terms, -square * coefficients.viscosity(), -square * coefficients.diffusivity(), 0, 0);
    }
    return new WeakForm(terms, List.of());
  }

  /** Multiples of the products of one derivative of the test and the trial velocity, and of θ. */
  private void addProducts(
      List<LinearTerm> terms, double ofVelocity, double ofTheta, int x, int y) {
    for (Component part : List.of(velocity(0), velocity(1))) {
      terms.add(new LinearTerm(part.derivative(x, y), ofVelocity, part.derivative(x, y)));
    }
    for (Component test : divergence()) {
      for (Component trial : divergence()) {
        terms.add(
            new LinearTerm(
                test.derivative(x, y),
                ofVelocity / (wavenumber * wavenumber),
                trial.derivative(x, y)));
      }
    }
    terms.add(new LinearTerm(THETA.derivative(x, y), ofTheta, THETA.derivative(x, y)));
  }

  /** A multiple of (test, u·∇ carried). */
  private void addAdvection(
      List<QuadraticTerm> terms, Component test, double factor, Component carried) {
    for (int axis = 0; axis < 2; axis++) {
      Component speed = velocity(axis);
      terms.add(
          new QuadraticTerm(
              test.derivative(0, 0),
              factor * test.sign() * speed.sign() * carried.sign(),
              speed.derivative(0, 0),
              carried.derivative(1 - axis, axis)));
    }
  }

  private Component velocity(int axis) {
    if (wavenumber != 0) {
      return new Component(1, axis == 0 ? Field.U : Field.V, 0, 0);
    }
    return axis == 0 ? new Component(1, Field.PSI, 0, 1) : new Component(-1, Field.PSI, 1, 0);
  }

  /** The terms of ∂u/∂x + ∂v/∂y; none in the plane. */
  private List<Component> divergence() {
    return wavenumber == 0
        ? List.of()
        : List.of(new Component(1, Field.U, 1, 0), new Component(1, Field.V, 0, 1));
  }
}
