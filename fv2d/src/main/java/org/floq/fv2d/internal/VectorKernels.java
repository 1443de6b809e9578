package org.floq.fv2d.internal;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainKernels} on the Vector API, operation for operation, so that results are equal in
 * every bit. Loops run past the last column into the spare entries of {@link PaddedFields} rows.
 * They call no helper of our own: the JIT stops inlining those in a long loop, and then boxes every
 * vector.
 */
final class VectorKernels implements StencilKernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() <= PaddedFields.WIDEST_VECTOR
          ? DoubleVector.SPECIES_PREFERRED
          : DoubleVector.SPECIES_128;
  private static final int LANES = SPECIES.length();

  /** Whether the processor has vectors of doubles. */
  static boolean worthwhile() {
    return LANES > 1;
  }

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
    double perSpacing = g.y.perSpacing[r];
    int up = g.stride;
    for (int c = 1; c <= g.nx + 1; c += LANES) {
      int k = r * up + c;
      var perWest = fromArray(SPECIES, x.perWidth, c - 1);
      var perEast = fromArray(SPECIES, x.perWidth, c);
      var share = fromArray(SPECIES, x.share, c);
      var here = fromArray(SPECIES, psi, k);
      var above = fromArray(SPECIES, psi, k + up).sub(here);
      var below = here.sub(fromArray(SPECIES, psi, k - up));
      var west = fromArray(SPECIES, psi, k - 1).sub(here).mul(perWest);
      var jump = here.sub(fromArray(SPECIES, psi, k + 1)).mul(perEast).sub(west);
      var baseHere = fromArray(SPECIES, base, k);
      var baseWest = fromArray(SPECIES, base, k - 1).sub(baseHere).mul(perWest);
      var baseJump = baseHere.sub(fromArray(SPECIES, base, k + 1)).mul(perEast).sub(baseWest);
      var u = above.mul(northShare).add(below.mul(southShare));
      var baseAbove = fromArray(SPECIES, base, k + up).sub(baseHere);
      var baseU =
          baseAbove
              .mul(northShare)
              .add(baseHere.sub(fromArray(SPECIES, base, k - up)).mul(southShare));
      var uv = u.mul(baseWest.add(baseJump.mul(share))).add(baseU.mul(west.add(jump.mul(share))));
      var shear = above.mul(north).sub(below.mul(south)).mul(perSpacing);
      var stress = jump.mul(fromArray(SPECIES, x.perSpacing, c)).sub(shear).mul(viscosity);
      uv.add(stress).intoArray(ofU, c);
      uv.sub(stress).intoArray(ofV, c);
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
    for (int c = 1; c <= g.nx; c += LANES) {
      int k = r * up + c;
      var rising = fromArray(SPECIES, psi, k + up + 1).sub(fromArray(SPECIES, psi, k));
      var falling = fromArray(SPECIES, psi, k + up).sub(fromArray(SPECIES, psi, k + 1));
      var baseRising = fromArray(SPECIES, base, k + up + 1).sub(fromArray(SPECIES, base, k));
      var baseFalling = fromArray(SPECIES, base, k + up).sub(fromArray(SPECIES, base, k + 1));
      var uu = falling.add(rising).mul(baseFalling.add(baseRising)).mul(perHeightSquared);
      var perWidth = fromArray(SPECIES, g.x.perWidth, c);
      var vv = falling.sub(rising).mul(baseFalling.sub(baseRising)).mul(perWidth.mul(perWidth));
      uu.sub(vv).mul(half).intoArray(out, c);
    }
  }

  @Override
  public void normalCirculation(
      OperatorTerms terms, int r, double[] below, double[] above, double[] out) {
    GridGeometry g = terms.geometry();
    for (int c = 2; c <= g.nx; c += LANES) {
      fromArray(SPECIES, above, c)
          .sub(fromArray(SPECIES, above, c - 1))
          .sub(fromArray(SPECIES, below, c).sub(fromArray(SPECIES, below, c - 1)))
          .intoArray(out, c);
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
    for (int c = 2; c <= g.nx; c += LANES) {
      int k = r * up + c;
      var above = fromArray(SPECIES, theta, k).sub(fromArray(SPECIES, theta, k - 1)).mul(upper);
      var below =
          fromArray(SPECIES, theta, k - up).sub(fromArray(SPECIES, theta, k - up - 1)).mul(lower);
      fromArray(SPECIES, out, c).add(above.add(below)).intoArray(out, c);
    }
  }

  @Override
  public void addShearCirculation(
      GridGeometry g, int r, RowBuffer ofU, double[] ofV, double[] out) {
    double[] below = ofU.get(r - 1);
    double[] here = ofU.get(r);
    double[] above = ofU.get(r + 1);
    double north = g.y.perWidth[r];
    double south = g.y.perWidth[r - 1];
    double spacing = g.y.spacing[r];
    for (int c = 2; c <= g.nx; c += LANES) {
      var u = fromArray(SPECIES, here, c);
      var alongY =
          fromArray(SPECIES, above, c)
              .sub(u)
              .mul(north)
              .sub(u.sub(fromArray(SPECIES, below, c)).mul(south));
      var v = fromArray(SPECIES, ofV, c);
      var east = fromArray(SPECIES, ofV, c + 1).sub(v).mul(fromArray(SPECIES, g.x.perWidth, c));
      var alongX =
          east.sub(
              v.sub(fromArray(SPECIES, ofV, c - 1)).mul(fromArray(SPECIES, g.x.perWidth, c - 1)));
      var sum =
          fromArray(SPECIES, out, c)
              .add(alongY.mul(fromArray(SPECIES, g.x.spacing, c)).sub(alongX.mul(spacing)));
      sum.mul(fromArray(SPECIES, g.psiScale, r * g.stride + c)).intoArray(out, c);
    }
  }

  @Override
  public void heatAcrossX(OperatorTerms terms, int r, double[] out) {
    GridGeometry g = terms.geometry();
    PaddedFields field = terms.field();
    PaddedFields base = terms.base();
    double conduction = terms.coefficients().diffusivity() * g.y.width[r];
    double convection = terms.convection();
    int up = g.stride;
    for (int c = 1; c <= g.nx + 1; c += LANES) {
      int k = r * up + c;
      var share = fromArray(SPECIES, g.x.share, c);
      var west = fromArray(SPECIES, field.theta, k - 1);
      var rise = fromArray(SPECIES, field.theta, k).sub(west);
      var baseWest = fromArray(SPECIES, base.theta, k - 1);
      var baseTheta = baseWest.add(fromArray(SPECIES, base.theta, k).sub(baseWest).mul(share));
      var byBase =
          fromArray(SPECIES, base.psi, k + up)
              .sub(fromArray(SPECIES, base.psi, k))
              .mul(west.add(rise.mul(share)));
      var carried =
          byBase.add(
              fromArray(SPECIES, field.psi, k + up)
                  .sub(fromArray(SPECIES, field.psi, k))
                  .mul(baseTheta));
      var conducted = rise.mul(fromArray(SPECIES, g.x.conductance, c)).mul(conduction);
      carried.mul(convection).sub(conducted).intoArray(out, c);
    }
  }

  @Override
  public void heatAcrossY(OperatorTerms terms, int r, double[] out) {
    GridGeometry g = terms.geometry();
    PaddedFields field = terms.field();
    PaddedFields base = terms.base();
    double conduction = terms.coefficients().diffusivity() * g.y.conductance[r];
    double convection = terms.convection();
    double share = g.y.share[r];
    int up = g.stride;
    for (int c = 1; c <= g.nx; c += LANES) {
      int k = r * up + c;
      var south = fromArray(SPECIES, field.theta, k - up);
      var rise = fromArray(SPECIES, field.theta, k).sub(south);
      var baseSouth = fromArray(SPECIES, base.theta, k - up);
      var baseTheta = baseSouth.add(fromArray(SPECIES, base.theta, k).sub(baseSouth).mul(share));
      var byBase =
          fromArray(SPECIES, base.psi, k)
              .sub(fromArray(SPECIES, base.psi, k + 1))
              .mul(south.add(rise.mul(share)));
      var carried =
          byBase.add(
              fromArray(SPECIES, field.psi, k)
                  .sub(fromArray(SPECIES, field.psi, k + 1))
                  .mul(baseTheta));
      carried
          .mul(convection)
          .sub(rise.mul(fromArray(SPECIES, g.x.width, c)).mul(conduction))
          .intoArray(out, c);
    }
  }

  @Override
  public void heatBalance(
      GridGeometry g, int r, double[] acrossX, double[] below, double[] above, double[] out) {
    double perRootHeight = g.y.perRootWidth[r];
    for (int c = 1; c <= g.nx; c += LANES) {
      var inflow =
          fromArray(SPECIES, acrossX, c)
              .sub(fromArray(SPECIES, acrossX, c + 1))
              .add(fromArray(SPECIES, below, c).sub(fromArray(SPECIES, above, c)));
      inflow.mul(fromArray(SPECIES, g.x.perRootWidth, c)).mul(perRootHeight).intoArray(out, c);
    }
  }

  @Override
  public void circulation(GridGeometry g, int r, double[] psi, double[] out) {
    double north = g.y.perWidth[r];
    double south = g.y.perWidth[r - 1];
    double spacing = g.y.spacing[r];
    int up = g.stride;
    for (int c = 2; c <= g.nx; c += LANES) {
      int k = r * up + c;
      var here = fromArray(SPECIES, psi, k);
      var alongY =
          here.sub(fromArray(SPECIES, psi, k + up))
              .mul(north)
              .add(here.sub(fromArray(SPECIES, psi, k - up)).mul(south));
      var east = here.sub(fromArray(SPECIES, psi, k + 1)).mul(fromArray(SPECIES, g.x.perWidth, c));
      var alongX =
          east.add(
              here.sub(fromArray(SPECIES, psi, k - 1))
                  .mul(fromArray(SPECIES, g.x.perWidth, c - 1)));
      var sum = alongY.mul(fromArray(SPECIES, g.x.spacing, c)).add(alongX.mul(spacing));
      sum.mul(fromArray(SPECIES, g.psiScale, k)).intoArray(out, c);
    }
  }

  @Override
  public void multiply(double[] factors, double[] in, int offset, int count, double[] out) {
    int k = 0;
    for (; k <= count - LANES; k += LANES) {
      fromArray(SPECIES, factors, k)
          .mul(fromArray(SPECIES, in, offset + k))
          .intoArray(out, offset + k);
    }
    for (; k < count; k++) {
      out[offset + k] = factors[k] * in[offset + k];
    }
  }
}
