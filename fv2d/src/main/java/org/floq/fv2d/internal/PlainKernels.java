package org.floq.fv2d.internal;

/** The stencils as plain loops. A name that starts with "base" belongs to the base flow. */
final class PlainKernels implements StencilKernels {
  @Override
  public void shearFluxes(OperatorTerms terms, int r, double[] ofU, double[] ofV) {
    GridGeometry g = terms.geometry();
    AxisMetric x = g.x;
    double[] psi = terms.field().psi;
    double[] base = terms.base().psi;
    double viscosity = terms.coefficients().viscosity();
    double north = g.y.perWidth[r];
    double south = g.y.perWidth[r - 1];
    double northShare = terms.convection() * g.y.share[r] * north;
    double southShare = terms.convection() * (1 - g.y.share[r]) * south;
    int up = g.stride;
    for (int c = 1, k = r * up + 1; c <= g.nx + 1; c++, k++) {
      double above = psi[k + up] - psi[k];
      double below = psi[k] - psi[k - up];
      double west = (psi[k - 1] - psi[k]) * x.perWidth[c - 1];
      double jump = (psi[k] - psi[k + 1]) * x.perWidth[c] - west;
      double baseWest = (base[k - 1] - base[k]) * x.perWidth[c - 1];
      double baseJump = (base[k] - base[k + 1]) * x.perWidth[c] - baseWest;
      double u = above * northShare + below * southShare;
      double baseU = (base[k + up] - base[k]) * northShare + (base[k] - base[k - up]) * southShare;
      double uv = u * (baseWest + baseJump * x.share[c]) + baseU * (west + jump * x.share[c]);
      double shear = (above * north - below * south) * g.y.perSpacing[r];
      double stress = (jump * x.perSpacing[c] - shear) * viscosity;
      ofU[c] = uv + stress;
      ofV[c] = uv - stress;
    }
  }

  @Override
  public void normalFluxes(OperatorTerms terms, int r, double[] out) {
    GridGeometry g = terms.geometry();
    double[] psi = terms.field().psi;
    double[] base = terms.base().psi;
    double half = terms.convection() / 2;
    double perHeightSquared = g.y.perWidth[r] * g.y.perWidth[r];
    int up = g.stride;
    for (int c = 1, k = r * up + 1; c <= g.nx; c++, k++) {
      // Along the cell's diagonals: their sum is 2 u dy, and their difference 2 v dx.
      double rising = psi[k + up + 1] - psi[k];
      double falling = psi[k + up] - psi[k + 1];
      double baseRising = base[k + up + 1] - base[k];
      double baseFalling = base[k + up] - base[k + 1];
      double uu = (falling + rising) * (baseFalling + baseRising) * perHeightSquared;
      double perWidthSquared = g.x.perWidth[c] * g.x.perWidth[c];
      double vv = (falling - rising) * (baseFalling - baseRising) * perWidthSquared;
      out[c] = (uu - vv) * half;
    }
  }

  @Override
  public void normalCirculation(
      OperatorTerms terms, int r, double[] below, double[] above, double[] out) {
    GridGeometry g = terms.geometry();
    for (int c = 2; c <= g.nx; c++) {
      out[c] = (above[c] - above[c - 1]) - (below[c] - below[c - 1]);
    }
  }

  @Override
  public void addBuoyancy(OperatorTerms terms, int r, double[] out) {
    GridGeometry g = terms.geometry();
    double[] theta = terms.field().theta;
    double lift = terms.coefficients().buoyancy() * g.y.spacing[r];
    double upper = lift * g.y.share[r];
    double lower = lift - upper;
    int up = g.stride;
    for (int c = 2, k = r * up + 2; c <= g.nx; c++, k++) {
      out[c] += (theta[k] - theta[k - 1]) * upper + (theta[k - up] - theta[k - up - 1]) * lower;
    }
  }

  @Override
  public void addShearCirculation(
      GridGeometry g, int r, RowBuffer ofU, double[] ofV, double[] out) {
    double[] below = ofU.get(r - 1);
    double[] here = ofU.get(r);
    double[] above = ofU.get(r + 1);
    for (int c = 2, k = r * g.stride + 2; c <= g.nx; c++, k++) {
      double alongY =
          (above[c] - here[c]) * g.y.perWidth[r] - (here[c] - below[c]) * g.y.perWidth[r - 1];
      double alongX =
          (ofV[c + 1] - ofV[c]) * g.x.perWidth[c] - (ofV[c] - ofV[c - 1]) * g.x.perWidth[c - 1];
      out[c] = (out[c] + (alongY * g.x.spacing[c] - alongX * g.y.spacing[r])) * g.psiScale[k];
    }
  }

  @Override
  public void heatAcrossX(OperatorTerms terms, int r, double[] out) {
    GridGeometry g = terms.geometry();
    PaddedFields field = terms.field();
    PaddedFields base = terms.base();
    double conduction = terms.coefficients().diffusivity() * g.y.width[r];
    int up = g.stride;
    for (int c = 1, k = r * up + 1; c <= g.nx + 1; c++, k++) {
      double rise = field.theta[k] - field.theta[k - 1];
      double theta = field.theta[k - 1] + rise * g.x.share[c];
      double baseTheta = base.theta[k - 1] + (base.theta[k] - base.theta[k - 1]) * g.x.share[c];
      double carried =
          (base.psi[k + up] - base.psi[k]) * theta + (field.psi[k + up] - field.psi[k]) * baseTheta;
      out[c] = carried * terms.convection() - rise * g.x.conductance[c] * conduction;
    }
  }

  @Override
  public void heatAcrossY(OperatorTerms terms, int r, double[] out) {
    GridGeometry g = terms.geometry();
    PaddedFields field = terms.field();
    PaddedFields base = terms.base();
    double conduction = terms.coefficients().diffusivity() * g.y.conductance[r];
    double share = g.y.share[r];
    int up = g.stride;
    for (int c = 1, k = r * up + 1; c <= g.nx; c++, k++) {
      double rise = field.theta[k] - field.theta[k - up];
      double theta = field.theta[k - up] + rise * share;
      double baseTheta = base.theta[k - up] + (base.theta[k] - base.theta[k - up]) * share;
      double carried =
          (base.psi[k] - base.psi[k + 1]) * theta + (field.psi[k] - field.psi[k + 1]) * baseTheta;
      out[c] = carried * terms.convection() - rise * g.x.width[c] * conduction;
    }
  }

  @Override
  public void heatBalance(
      GridGeometry g, int r, double[] acrossX, double[] below, double[] above, double[] out) {
    for (int c = 1; c <= g.nx; c++) {
      double inflow = (acrossX[c] - acrossX[c + 1]) + (below[c] - above[c]);
      out[c] = inflow * g.x.perRootWidth[c] * g.y.perRootWidth[r];
    }
  }

  @Override
  public void circulation(GridGeometry g, int r, double[] psi, double[] out) {
    int up = g.stride;
    for (int c = 2, k = r * up + 2; c <= g.nx; c++, k++) {
      double alongY =
          (psi[k] - psi[k + up]) * g.y.perWidth[r] + (psi[k] - psi[k - up]) * g.y.perWidth[r - 1];
      double alongX =
          (psi[k] - psi[k + 1]) * g.x.perWidth[c] + (psi[k] - psi[k - 1]) * g.x.perWidth[c - 1];
      out[c] = (alongY * g.x.spacing[c] + alongX * g.y.spacing[r]) * g.psiScale[k];
    }
  }

  @Override
  public void multiply(double[] factors, double[] in, int offset, int count, double[] out) {
    for (int k = 0; k < count; k++) {
      out[offset + k] = factors[k] * in[offset + k];
    }
  }
}
