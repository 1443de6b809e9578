package org.floq.fv2d.internal;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.floq.fv2d.internal.SingleRows.LANES;
import static org.floq.fv2d.internal.SingleRows.SPECIES;

import org.floq.flow.spi.Coefficients;

/**
 * The rows of J y − M slope in single precision, without their scaling. The stencils and their
 * indices are those of {@link StencilKernels}. A packed vector is the ψ of {@link PaddedFields} and
 * then its θ. An instance sweeps upwards over one stretch of rows, on one thread.
 */
final class SingleStencils {
  /** Room on the left of {@link #result}, into which folding a short row reads. */
  static final int MARGIN = 2 * PaddedFields.WIDEST_VECTOR;

  /** The last row computed; column c is at {@code MARGIN + c}. */
  final float[] result;

  private final AxisMetric y;
  private final int nx;
  private final int up;
  private final int theta;
  private final Coefficients coefficients;
  private final float[] width;
  private final float[] perWidth;
  private final float[] spacing;
  private final float[] perSpacing;
  private final float[] conductance;
  private final float[] share;
  private final float[][] ofU;
  private final float[][] ofV;
  private final float[][] acrossY;
  private final float[] acrossX;

  /** θ starts at index {@code theta} of a packed vector; 0 stands for a flow without it. */
  SingleStencils(GridGeometry geometry, Coefficients coefficients, int theta) {
    this.coefficients = coefficients;
    this.theta = theta;
    y = geometry.y;
    nx = geometry.nx;
    up = geometry.stride;
    width = SingleRows.rounded(geometry.x.width);
    perWidth = SingleRows.rounded(geometry.x.perWidth);
    spacing = SingleRows.rounded(geometry.x.spacing);
    perSpacing = SingleRows.rounded(geometry.x.perSpacing);
    conductance = SingleRows.rounded(geometry.x.conductance);
    share = SingleRows.rounded(geometry.x.share);
    ofU = new float[3][up];
    ofV = new float[3][up];
    acrossY = new float[2][up];
    acrossX = new float[up];
    result = new float[MARGIN + up];
  }

  /** Computes row r of ψ's equations; unless it is the first, the last call was for row r − 1. */
  void momentum(int r, boolean first, float[] base, float[] field, float[] slope) {
    for (int row = first ? r - 1 : r + 1; row <= r + 1; row++) {
      shearFluxes(row, base, field, ofU[row % 3], ofV[row % 3]);
    }
    for (int row = first ? r - 1 : r; row <= r; row++) {
      normalFluxes(row, base, field, acrossY[row % 2]);
    }
    circulation(r);
    subtractInertia(r, slope);
    if (theta > 0) {
      addBuoyancy(r, field);
    }
  }

  /** As {@link #momentum}, for θ's equations. */
  void heat(int r, boolean first, float[] base, float[] field, float[] slope) {
    for (int row = first ? r : r + 1; row <= r + 1; row++) {
      heatAcrossY(row, base, field, acrossY[row % 2]);
    }
    heatAcrossX(r, base, field);
    heatBalance(r, slope);
  }

  /** Adds the row of a packed vector whose column 0 is at {@code start}. */
  void add(float[] forcing, int start) {
    for (int c = 1; c <= nx; c += LANES) {
      fromArray(SPECIES, result, MARGIN + c)
          .add(fromArray(SPECIES, forcing, start + c))
          .intoArray(result, MARGIN + c);
    }
  }

  private void shearFluxes(int r, float[] base, float[] psi, float[] fluxOfU, float[] fluxOfV) {
    float viscosity = (float) coefficients.viscosity();
    float north = (float) (y.perWidth[r] * y.perSpacing[r]);
    float south = (float) (y.perWidth[r - 1] * y.perSpacing[r]);
    float northShare = (float) (y.share[r] * y.perWidth[r]);
    float southShare = (float) ((1 - y.share[r]) * y.perWidth[r - 1]);
    for (int c = 1; c <= nx + 1; c += LANES) {
      int k = r * up + c;
      var perWest = fromArray(SPECIES, perWidth, c - 1);
      var perEast = fromArray(SPECIES, perWidth, c);
      var eastShare = fromArray(SPECIES, share, c);
      var here = fromArray(SPECIES, psi, k);
      var above = fromArray(SPECIES, psi, k + up).sub(here);
      var below = here.sub(fromArray(SPECIES, psi, k - up));
      var west = fromArray(SPECIES, psi, k - 1).sub(here).mul(perWest);
      var jump = here.sub(fromArray(SPECIES, psi, k + 1)).mul(perEast).sub(west);
      var baseHere = fromArray(SPECIES, base, k);
      var baseWest = fromArray(SPECIES, base, k - 1).sub(baseHere).mul(perWest);
      var baseJump = baseHere.sub(fromArray(SPECIES, base, k + 1)).mul(perEast).sub(baseWest);
      var baseAbove = fromArray(SPECIES, base, k + up).sub(baseHere);
      var baseBelow = baseHere.sub(fromArray(SPECIES, base, k - up));
      var u = above.mul(northShare).add(below.mul(southShare));
      var baseU = baseAbove.mul(northShare).add(baseBelow.mul(southShare));
      var uv =
          u.mul(baseWest.add(baseJump.mul(eastShare)))
              .add(baseU.mul(west.add(jump.mul(eastShare))));
      var shear = above.mul(north).sub(below.mul(south));
      var stress = jump.mul(fromArray(SPECIES, perSpacing, c)).sub(shear).mul(viscosity);
      uv.add(stress).intoArray(fluxOfU, c);
      uv.sub(stress).intoArray(fluxOfV, c);
    }
  }

  private void normalFluxes(int r, float[] base, float[] psi, float[] out) {
    float perHeightSquared = (float) (y.perWidth[r] * y.perWidth[r]);
    for (int c = 1; c <= nx; c += LANES) {
      int k = r * up + c;
      var rising = fromArray(SPECIES, psi, k + up + 1).sub(fromArray(SPECIES, psi, k));
      var falling = fromArray(SPECIES, psi, k + up).sub(fromArray(SPECIES, psi, k + 1));
      var baseRising = fromArray(SPECIES, base, k + up + 1).sub(fromArray(SPECIES, base, k));
      var baseFalling = fromArray(SPECIES, base, k + up).sub(fromArray(SPECIES, base, k + 1));
      var perCell = fromArray(SPECIES, perWidth, c);
      var uu = falling.add(rising).mul(baseFalling.add(baseRising)).mul(perHeightSquared);
      var vv = falling.sub(rising).mul(baseFalling.sub(baseRising)).mul(perCell.mul(perCell));
      uu.sub(vv).mul(0.5f).intoArray(out, c);
    }
  }

  private void circulation(int r) {
    float north = (float) y.perWidth[r];
    float south = (float) y.perWidth[r - 1];
    float height = (float) y.spacing[r];
    float[] uBelow = ofU[(r - 1) % 3];
    float[] uHere = ofU[r % 3];
    float[] uAbove = ofU[(r + 1) % 3];
    float[] vHere = ofV[r % 3];
    float[] below = acrossY[(r - 1) % 2];
    float[] above = acrossY[r % 2];
    for (int c = 2; c <= nx; c += LANES) {
      var u = fromArray(SPECIES, uHere, c);
      var v = fromArray(SPECIES, vHere, c);
      var alongY =
          fromArray(SPECIES, uAbove, c)
              .sub(u)
              .mul(north)
              .sub(u.sub(fromArray(SPECIES, uBelow, c)).mul(south));
      var east = fromArray(SPECIES, vHere, c + 1).sub(v).mul(fromArray(SPECIES, perWidth, c));
      var west = v.sub(fromArray(SPECIES, vHere, c - 1)).mul(fromArray(SPECIES, perWidth, c - 1));
      var upper = fromArray(SPECIES, above, c).sub(fromArray(SPECIES, above, c - 1));
      var lower = fromArray(SPECIES, below, c).sub(fromArray(SPECIES, below, c - 1));
      alongY
          .mul(fromArray(SPECIES, spacing, c))
          .sub(east.sub(west).mul(height))
          .add(upper.sub(lower))
          .intoArray(result, MARGIN + c);
    }
  }

  private void subtractInertia(int r, float[] slope) {
    float north = (float) y.perWidth[r];
    float south = (float) y.perWidth[r - 1];
    float height = (float) y.spacing[r];
    for (int c = 2; c <= nx; c += LANES) {
      int k = r * up + c;
      var here = fromArray(SPECIES, slope, k);
      var above = here.sub(fromArray(SPECIES, slope, k + up)).mul(north);
      var below = here.sub(fromArray(SPECIES, slope, k - up)).mul(south);
      var east = here.sub(fromArray(SPECIES, slope, k + 1)).mul(fromArray(SPECIES, perWidth, c));
      var west =
          here.sub(fromArray(SPECIES, slope, k - 1)).mul(fromArray(SPECIES, perWidth, c - 1));
      var inertia =
          above.add(below).mul(fromArray(SPECIES, spacing, c)).add(east.add(west).mul(height));
      fromArray(SPECIES, result, MARGIN + c).sub(inertia).intoArray(result, MARGIN + c);
    }
  }

  private void addBuoyancy(int r, float[] field) {
    double lift = coefficients.buoyancy() * y.spacing[r];
    float upper = (float) (lift * y.share[r]);
    float lower = (float) (lift * (1 - y.share[r]));
    for (int c = 2; c <= nx; c += LANES) {
      int k = theta + r * up + c;
      var above = fromArray(SPECIES, field, k).sub(fromArray(SPECIES, field, k - 1));
      var below = fromArray(SPECIES, field, k - up).sub(fromArray(SPECIES, field, k - up - 1));
      fromArray(SPECIES, result, MARGIN + c)
          .add(above.mul(upper).add(below.mul(lower)))
          .intoArray(result, MARGIN + c);
    }
  }

  private void heatAcrossX(int r, float[] base, float[] field) {
    float conduction = (float) (coefficients.diffusivity() * y.width[r]);
    for (int c = 1; c <= nx + 1; c += LANES) {
      int k = r * up + c;
      var eastShare = fromArray(SPECIES, share, c);
      var west = fromArray(SPECIES, field, theta + k - 1);
      var rise = fromArray(SPECIES, field, theta + k).sub(west);
      var baseWest = fromArray(SPECIES, base, theta + k - 1);
      var baseTheta =
          fromArray(SPECIES, base, theta + k).sub(baseWest).mul(eastShare).add(baseWest);
      var flow = fromArray(SPECIES, field, k + up).sub(fromArray(SPECIES, field, k));
      var baseFlow = fromArray(SPECIES, base, k + up).sub(fromArray(SPECIES, base, k));
      var carried = baseFlow.mul(rise.mul(eastShare).add(west)).add(flow.mul(baseTheta));
      carried
          .sub(rise.mul(fromArray(SPECIES, conductance, c)).mul(conduction))
          .intoArray(acrossX, c);
    }
  }

  private void heatAcrossY(int r, float[] base, float[] field, float[] out) {
    float conduction = (float) (coefficients.diffusivity() * y.conductance[r]);
    float northShare = (float) y.share[r];
    for (int c = 1; c <= nx; c += LANES) {
      int k = r * up + c;
      var south = fromArray(SPECIES, field, theta + k - up);
      var rise = fromArray(SPECIES, field, theta + k).sub(south);
      var baseSouth = fromArray(SPECIES, base, theta + k - up);
      var baseTheta =
          fromArray(SPECIES, base, theta + k).sub(baseSouth).mul(northShare).add(baseSouth);
      var flow = fromArray(SPECIES, field, k).sub(fromArray(SPECIES, field, k + 1));
      var baseFlow = fromArray(SPECIES, base, k).sub(fromArray(SPECIES, base, k + 1));
      var carried = baseFlow.mul(rise.mul(northShare).add(south)).add(flow.mul(baseTheta));
      carried.sub(rise.mul(fromArray(SPECIES, width, c)).mul(conduction)).intoArray(out, c);
    }
  }

  private void heatBalance(int r, float[] slope) {
    float height = (float) y.width[r];
    float[] below = acrossY[r % 2];
    float[] above = acrossY[(r + 1) % 2];
    for (int c = 1; c <= nx; c += LANES) {
      var sideways = fromArray(SPECIES, acrossX, c).sub(fromArray(SPECIES, acrossX, c + 1));
      var upwards = fromArray(SPECIES, below, c).sub(fromArray(SPECIES, above, c));
      var inertia =
          fromArray(SPECIES, slope, theta + r * up + c)
              .mul(fromArray(SPECIES, width, c))
              .mul(height);
      sideways.add(upwards).sub(inertia).intoArray(result, MARGIN + c);
    }
  }
}
