package org.floq.fv2d.spi;

import org.floq.krylov.spi.VectorApi;

/**
 * The stencils, one grid row at a time. Row {@code r} is row j = r - 1 of corners or cells, and
 * entry c of a row's array is column i = c - 1. Entries past the last column may be overwritten.
 */
interface Kernels {
  /** The Vector API's kernels if the JVM has that module, else plain loops with equal results. */
  static Kernels best() {
    return VectorApi.available() && VectorKernels.worthwhile()
        ? new VectorKernels()
        : new PlainKernels();
  }

  /** At corners, the flux of u along y, uv + νω, and the flux of v along x, uv - νω. */
  void shearFluxes(Terms terms, int r, double[] ofU, double[] ofV);

  /** In cells, uu - vv. The isotropic part of the momentum flux has no curl. */
  void normalFluxes(Terms terms, int r, double[] out);

  /** At corners, the circulation that the normal fluxes in the cells around cause. */
  void normalCirculation(Terms terms, int r, double[] below, double[] above, double[] out);

  /** Adds the circulation of the buoyancy force. */
  void addBuoyancy(Terms terms, int r, double[] out);

  /** Adds the circulation that the shear fluxes in rows r - 1, r, r + 1 cause, and scales. */
  void addShearCirculation(Geometry geometry, int r, Rows ofU, double[] ofV, double[] out);

  /** The heat that crosses each cell's left face. */
  void heatAcrossX(Terms terms, int r, double[] out);

  /** The heat that crosses each cell's lower face. */
  void heatAcrossY(Terms terms, int r, double[] out);

  /** The scaled net inflow of heat to each cell. */
  void heatBalance(
      Geometry geometry, int r, double[] acrossX, double[] below, double[] above, double[] out);

  /** At corners, the scaled circulation of the velocity: M ψ. */
  void circulation(Geometry geometry, int r, double[] psi, double[] out);

  /** Multiplies {@code count} entries from {@code offset} on by the factors from 0 on. */
  void multiply(double[] factors, double[] in, int offset, int count, double[] out);
}
