package org.floq.cavity.spi;

import java.util.Map;
import java.util.Objects;
import org.floq.flow.spi.Coefficients;

/** The units of a flow: each coefficient of the equations is a product of parameters' powers. */
public enum FlowScaling {
  DIFFUSIVE(
      "diffusive", Map.of("Ra", new Coefficients(-0.5, -0.5, 0), "Pr", new Coefficients(1, 0, 1))),
  FREE_FALL(
      "free-fall",
      Map.of("Ra", new Coefficients(-0.5, -0.5, 0), "Pr", new Coefficients(0.5, -0.5, 0))),
  /** A flow without temperature. */
  REYNOLDS("Reynolds", Map.of("Re", new Coefficients(-1, 0, 0)));

  private final String word;
  private final Map<String, Coefficients> exponents;

  FlowScaling(String word, Map<String, Coefficients> exponents) {
    this.word = word;
    this.exponents = exponents;
  }

  /** The name in case files. */
  public String word() {
    return word;
  }

  public Coefficients coefficients(Map<String, Double> parameters) {
    double viscosity = 1;
    double diffusivity = 1;
    double buoyancy = 1;
    for (Map.Entry<String, Double> parameter : parameters.entrySet()) {
      Coefficients power = exponents.get(parameter.getKey());
      if (power != null) {
        viscosity *= Math.pow(parameter.getValue(), power.viscosity());
        diffusivity *= Math.pow(parameter.getValue(), power.diffusivity());
        buoyancy *= Math.pow(parameter.getValue(), power.buoyancy());
      }
    }
    return new Coefficients(viscosity, diffusivity, buoyancy);
  }

  /** The derivatives of the coefficients in Ra, Pr or Re. */
  public Coefficients derivative(Map<String, Double> parameters, String name) {
    Coefficients at = coefficients(parameters);
    Coefficients power = Objects.requireNonNull(exponents.get(name));
    double value = Objects.requireNonNull(parameters.get(name));
    return new Coefficients(
        at.viscosity() * power.viscosity() / value,
        at.diffusivity() * power.diffusivity() / value,
        at.buoyancy() * power.buoyancy() / value);
  }
}
