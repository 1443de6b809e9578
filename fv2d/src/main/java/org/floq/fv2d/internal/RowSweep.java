package org.floq.fv2d.internal;

/** One thread's scratch workspace, and the order in which the kernels pass over the grid. */
final class RowSweep {
  /** Holds a perturbation: its border stays 0. */
  final PaddedFields perturbation;

  /** Holds a state, with the walls in its border. */
  final PaddedFields state;

  private final StencilKernels kernels;
  private final FieldBlock psi;
  private final FieldBlock theta;
  private final RowBuffer shearOfU;
  private final RowBuffer shearOfV;
  private final RowBuffer acrossY;
  private final double[] acrossX;
  private final double[] result;

  RowSweep(GridUnknowns unknowns, StencilKernels kernels) {
    this.kernels = kernels;
    perturbation = new PaddedFields(unknowns);
    state = new PaddedFields(unknowns);
    psi = unknowns.psi();
    theta = unknowns.theta();
    int length = PaddedFields.stride(unknowns.nx());
    shearOfU = new RowBuffer(length);
    shearOfV = new RowBuffer(length);
    acrossY = new RowBuffer(length);
    acrossX = new double[length];
    result = new double[length];
  }

  void evaluate(OperatorTerms terms, double[] out) {
    momentum(terms, out);
    if (theta.points() > 0) {
      heat(terms, out);
    }
  }

  void applyMass(GridGeometry geometry, double[] in, double[] out) {
    perturbation.loadPsi(in);
    for (int row = 0, rows = psi.storedRows(); row < rows; row++) {
      kernels.circulation(geometry, row + 2, perturbation.psi, result);
      psi.writeRow(result, 2, row, out);
    }
    kernels.multiply(geometry.thetaMass, in, theta.offset(), theta.stored(), out);
  }

  void momentum(OperatorTerms terms, double[] out) {
    kernels.shearFluxes(terms, 1, shearOfU.get(1), shearOfV.get(1));
    kernels.shearFluxes(terms, 2, shearOfU.get(2), shearOfV.get(2));
    kernels.normalFluxes(terms, 1, acrossY.get(1));
    for (int r = 2, last = psi.storedRows() + 1; r <= last; r++) {
      kernels.normalFluxes(terms, r, acrossY.get(r));
      kernels.shearFluxes(terms, r + 1, shearOfU.get(r + 1), shearOfV.get(r + 1));
      kernels.normalCirculation(terms, r, acrossY.get(r - 1), acrossY.get(r), result);
      if (theta.points() > 0) {
        kernels.addBuoyancy(terms, r, result);
      }
      kernels.addShearCirculation(terms.geometry(), r, shearOfU, shearOfV.get(r), result);
      psi.writeRow(result, 2, r - 2, out);
    }
  }

  void heat(OperatorTerms terms, double[] out) {
    kernels.heatAcrossY(terms, 1, acrossY.get(1));
    for (int r = 1, last = theta.storedRows(); r <= last; r++) {
      kernels.heatAcrossX(terms, r, acrossX);
      kernels.heatAcrossY(terms, r + 1, acrossY.get(r + 1));
      kernels.heatBalance(terms.geometry(), r, acrossX, acrossY.get(r), acrossY.get(r + 1), result);
      theta.writeRow(result, 1, r - 1, out);
    }
  }
}
