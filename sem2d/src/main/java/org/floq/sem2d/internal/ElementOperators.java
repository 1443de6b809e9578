package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.Optional;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowOperators;
import org.floq.flow.spi.Parity;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.VectorApi;
import org.floq.krylov.spi.Vectors;

/** The Galerkin equations for one class of plane or spanwise vectors, at one time. */
final class ElementOperators implements FlowOperators {
  private final ElementFlow flow;
  private final ClassOperators shared;
  private final Unknowns unknowns;
  private final FlowForms forms;
  private final WeakForm massForm;
  private final Lazy<double[]> mass;
  private final Conditions conditions;
  private final Optional<VaryingBuoyancy> buoyancy;

  ElementOperators(ElementFlow flow, ClassOperators shared, FlowForms forms) {
    this.flow = flow;
    this.shared = shared;
    this.forms = forms;
    unknowns = shared.unknowns();
    massForm = forms.mass().within(unknowns);
    mass = new Lazy<>(() -> shared.scaleRows(shared.assembler().assemble(massForm)));
    conditions = flow.conditions(0);
    buoyancy = varyingBuoyancy();
  }

  private ElementOperators(ElementOperators other, Conditions conditions) {
    flow = other.flow;
    shared = other.shared;
    unknowns = other.unknowns;
    forms = other.forms;
    massForm = other.massForm;
    mass = other.mass;
    this.conditions = conditions;
    buoyancy = varyingBuoyancy();
  }

  private Optional<VaryingBuoyancy> varyingBuoyancy() {
    return conditions.varyingUp()
        ? Optional.of(new VaryingBuoyancy(flow, shared, forms, conditions))
        : Optional.empty();
  }

  @Override
  public ElementOperators at(double time) {
    return flow.forced() ? new ElementOperators(this, flow.conditions(forms.flowTime(time))) : this;
  }

  @Override
  public int dimension() {
    return unknowns.dimension();
  }

  @Override
  public SparsePattern pattern() {
    return unknowns.pattern().pattern();
  }

  @Override
  public double[] mass() {
    return mass.get();
  }

  @Override
  public void applyMass(double[] in, double[] out) {
    shared.integrate(massForm, null, in, out);
    shared.scale(out);
  }

  @Override
  public double[] weights() {
    return shared.weights();
  }

  /** Convection is quadratic, so it is half of its own derivative times the state. */
  @Override
  public void evaluate(Coefficients coefficients, double[] state, double[] rate) {
    shared.integrate(form(coefficients, 0.5), pack(state), null, rate);
    conditions.force().ifPresent(force -> unknowns.addIntegrals(0, 1, force, rate));
    if (flow.forced()) {
      // The boundaries' values are part of the fields, so their change takes inertia.
      double[] inertia = new double[rate.length];
      shared.integrate(massForm, blocks().ofNodes(conditions.rates()), null, inertia);
      Vectors.add(-1, inertia, rate);
    }
    finish(coefficients, state, rate);
  }

  @Override
  public void evaluateWithoutConvection(Coefficients coefficients, double[] state, double[] rate) {
    WeakForm form = forms.withoutConvection(coefficients, conditions.up()).within(unknowns);
    shared.integrate(form, pack(state), null, rate);
    finish(coefficients, state, rate);
  }

  @Override
  public LinearOperator linearise(Coefficients coefficients, double[] state) {
    WeakForm form = form(coefficients, 1);
    double[] base = pack(state);
    return (in, out) -> {
      shared.integrate(form, base, in, out);
      shared.scale(out);
      buoyancy.ifPresent(term -> term.addProduct(coefficients, in, out));
    };
  }

  @Override
  public void jacobian(Coefficients coefficients, double[] state, double[] values) {
    double[][] nodes = shared.doubles().states().atNodes(conditions, state);
    shared.assembler().assemble(form(coefficients, 1), nodes, values);
    shared.scaleRows(values);
    buoyancy.ifPresent(term -> term.addMatrix(coefficients, values));
  }

  @Override
  public double[] diffusion(Coefficients coefficients) {
    return shared.scaleRows(shared.assembler().assemble(forms.diffusion(coefficients)));
  }

  @Override
  public Optional<SplitJacobian> splitJacobian(Coefficients coefficients) {
    return VectorApi.available() && buoyancy.isEmpty()
        ? Optional.of(new ElementSplitting(flow, shared, forms, coefficients))
        : Optional.empty();
  }

  @Override
  public double[] expand(double[] vector) {
    return whole().fromNodes(unknowns.atNodes(vector));
  }

  @Override
  public double[] restrict(double[] whole) {
    return unknowns.fromNodes(whole().atNodes(whole));
  }

  @Override
  public Optional<FlowOperators> adjoint() {
    return buoyancy.isPresent()
        ? Optional.empty()
        : Optional.of(
            new ElementOperators(
                flow, shared, new FlowForms(forms.wavenumber(), forms.open(), !forms.adjoint())));
  }

  @Override
  public double[] restrictEquations(double[] whole) {
    Unknowns all = whole();
    double[] scales = flow.equations(Parity.NONE).rowScales();
    double[] integrals = new double[whole.length];
    Arrays.setAll(integrals, k -> whole[k] / scales[k]);
    double[][] atNodes = all.atNodes(integrals);
    double[] restricted = new double[dimension()];
    for (int f = 0; f < atNodes.length; f++) {
      Numbering numbering = all.numbering(f);
      for (int node = 0; node < atNodes[f].length; node++) {
        atNodes[f][node] /=
            numbering.unknown(node) < 0 ? 1 : numbering.copies(numbering.unknown(node));
      }
      unknowns.addIntegrals(f, 1, atNodes[f], restricted);
    }
    shared.scale(restricted);
    return restricted;
  }

  @Override
  public double[] rowScales() {
    return shared.rowScales();
  }

  /**
   * What the equations leave over when they are tested with a function, given at the nodes, that
   * need not vanish on the boundaries. It leaves out the change of the unknowns in time.
   */
  double imbalance(Coefficients coefficients, double[] state, double[][] test) {
    double[] packed = blocks().ofNodes(test);
    double sum = shared.tested(form(coefficients, 0.5), pack(state), packed);
    sum += conditions.force().map(force -> Vectors.dot(force, test[0])).orElse(0.0);
    sum +=
        buoyancy.map(term -> Vectors.dot(term.integrals(coefficients, state), test[0])).orElse(0.0);
    return flow.forced()
        ? sum - shared.tested(massForm, blocks().ofNodes(conditions.rates()), packed)
        : sum;
  }

  /** The bare integrals of the mass form for a function that is given at the nodes. */
  double[] inertia(double[][] nodes) {
    double[] integrals = new double[dimension()];
    shared.integrate(massForm, blocks().ofNodes(nodes), null, integrals);
    return integrals;
  }

  private void finish(Coefficients coefficients, double[] state, double[] rate) {
    buoyancy.ifPresent(
        term -> unknowns.addIntegrals(0, 1, term.integrals(coefficients, state), rate));
    if (unknowns.fields() > 1 && flow.problem().general().isPresent()) {
      unknowns.addIntegrals(1, coefficients.diffusivity(), conditions.heatFlux(), rate);
    }
    shared.scale(rate);
  }

  private WeakForm form(Coefficients coefficients, double convection) {
    return forms
        .withoutConvection(coefficients, conditions.up())
        .plus(convection, forms.convection())
        .within(unknowns);
  }

  private double[] pack(double[] state) {
    return shared.doubles().states().pack(conditions, state);
  }

  private ElementBlocks<double[]> blocks() {
    return shared.doubles().product().blocks();
  }

  private Unknowns whole() {
    return flow.unknowns(Parity.NONE, forms.wavenumber() != 0);
  }
}
