package org.floq.cavity.spi;

import java.util.Map;
import java.util.Objects;
import org.floq.flow.spi.Coefficients;
import org.jspecify.annotations.Nullable;

/** The units of a flow: each coefficient of the equations is a product of parameters' powers. */
public enum FlowScaling {
  DIFFUSIVE(
      "diffusive", Map.of("Ra", new Coefficients(-0.5, -0.5, 0), "Pr", new Coefficients(1, 0, 1))),
  FREE_FALL(
      "free-fall",
      Map.of("Ra", new Coefficients(-0.5, -0.5, 0), "Pr", new Coefficients(0.5, -0.5, 0))),
  /** A flow without temperature. */
  REYNOLDS("Reynolds", Map.of("Re", new Coefficients(-1, 0, 0))),
  /** Mixed convection, whose buoyancy is Ri = Gr/Re² = Ra/(Pr Re²). */
  MIXED("mixed", Map.of());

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
    if (this == MIXED) {
      double reynolds = parameters.getOrDefault("Re", 1.0);
      double prandtl = parameters.getOrDefault("Pr", 1.0);
      double grashof =
          parameters.getOrDefault(Grashof.GR, parameters.getOrDefault(Grashof.RA, 0.0) / prandtl);
      return new Coefficients(
          1 / reynolds,
          1 / (reynolds * prandtl),
          parameters.getOrDefault("Ri", grashof / (reynolds * reynolds)));
    }
    double viscosity = 1;
    double diffusivity = 1;
    double buoyancy = 1;
    for (Map.Entry<String, Double> parameter : parameters.entrySet()) {
      Coefficients power = exponents(parameters, parameter.getKey());
      if (power != null) {
        viscosity *= Math.pow(parameter.getValue(), power.viscosity());
        diffusivity *= Math.pow(parameter.getValue(), power.diffusivity());
        buoyancy *= Math.pow(parameter.getValue(), power.buoyancy());
      }
    }
    return new Coefficients(viscosity, diffusivity, buoyancy);
  }

  /** The derivatives of the coefficients in Ra, Gr, Pr or Re, except in mixed convection. */
  public Coefficients derivative(Map<String, Double> parameters, String name) {
    Coefficients at = coefficients(parameters);
    Coefficients power = Objects.requireNonNull(exponents(parameters, name));
    double value = Objects.requireNonNull(parameters.get(name));
    return new Coefficients(
        at.viscosity() * power.viscosity() / value,
        at.diffusivity() * power.diffusivity() / value,
        at.buoyancy() * power.buoyancy() / value);
  }

  /** With Ra = Gr Pr, Gr has the exponents of Ra, and Pr has them on top of its own. */
  private @Nullable Coefficients exponents(Map<String, Double> parameters, String name) {
    Coefficients own = exponents.get(name.equals(Grashof.GR) ? Grashof.RA : name);
    if (own == null || !name.equals("Pr") || !parameters.containsKey(Grashof.GR)) {
      return own;
    }
    Coefficients rayleigh = Objects.requireNonNull(exponents.get(Grashof.RA));
    return new Coefficients(
        own.viscosity() + rayleigh.viscosity(),
        own.diffusivity() + rayleigh.diffusivity(),
        own.buoyancy() + rayleigh.buoyancy());
  }
}
