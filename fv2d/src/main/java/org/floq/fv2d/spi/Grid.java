package org.floq.fv2d.spi;

/** A rectangle divided into cells. Gravity points to -y. */
public record Grid(Axis x, Axis y) {
  public int nx() {
    return x.cells();
  }

  public int ny() {
    return y.cells();
  }

  public double cellArea(int i, int j) {
    return x.width(i) * y.width(j);
  }

  /** The area between the cell centres around a corner. */
  public double cornerArea(int i, int j) {
    return x.spacing(i) * y.spacing(j);
  }
}
