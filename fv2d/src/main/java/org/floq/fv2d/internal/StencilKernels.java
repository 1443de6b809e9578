package org.floq.fv2d.internal;

import org.floq.krylov.spi.VectorApi;

/**
 * The stencils, one grid row at a time. Row {@code r} is row j = r - 1 of corners or cells, and
 * entry c of a row's array is column i = c - 1. Entries past the last column may be overwritten.
 */
interface StencilKernels {
  /** The Vector API's kernels if the JVM has that module, else plain loops with equal results. */
  static StencilKernels best() {
    return VectorApi.available() && VectorKernels.worthwhile()
        ? new VectorKernels()
        : new PlainKernels();
  }

  /** At corners, the flux of u along y, uv + νω, and the flux of v along x, uv - νω. */
  void shearFluxes(OperatorTerms terms, int r, double[] ofU, double[] ofV);

  /** In cells, uu - vv. The isotropic part of the momentum flux has no curl. */
  void normalFluxes(OperatorTerms terms, int r, double[] out);

  /** At corners, the circulation that the normal fluxes in the cells around cause. */
  void normalCirculation(OperatorTerms terms, int r, double[] below, double[] above, double[] out);

  /** Adds the circulation of the buoyancy force. */
  void addBuoyancy(OperatorTerms terms, int r, double[] out);

  /** Adds the circulation that the shear fluxes in rows r - 1, r, r + 1 cause, and scales. */
  void addShearCirculation(GridGeometry geometry, int r, RowBuffer ofU, double[] ofV, double[] out);

  /** The heat that crosses each cell's left face. */
  void heatAcrossX(OperatorTerms terms, int r, double[] out);

  /** The heat that crosses each cell's lower face. */
  void heatAcrossY(OperatorTerms terms, int r, double[] out);

  /** The scaled net inflow of heat to each cell. */
  void heatBalance(
      GridGeometry geometry, int r, double[] acrossX, double[] below, double[] above, double[] out);

  /** At corners, the scaled circulation of the velocity: M ψ. */
  void circulation(GridGeometry geometry, int r, double[] psi, double[] out);

  /** Multiplies {@code count} entries from {@code offset} on by the factors from 0 on. */
  void multiply(double[] factors, double[] in, int offset, int count, double[] out);
}
