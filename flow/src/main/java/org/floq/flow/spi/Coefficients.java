package org.floq.flow.spi;

/**
 * The factors of the linear terms in {@code du/dt + div(uu) = -grad p + viscosity lap u + buoyancy
 * θ e_y} and {@code dθ/dt + div(uθ) = diffusivity lap θ}.
 */
public record Coefficients(double viscosity, double diffusivity, double buoyancy) {}
