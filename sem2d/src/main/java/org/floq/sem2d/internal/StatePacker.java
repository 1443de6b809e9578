package org.floq.sem2d.internal;

/** Turns states into the blocks that products take, with the walls' values in the fixed places. */
final class StatePacker {
  private final ElementBlocks<double[]> blocks;
  private final double[] walls;

  /** For states of these unknowns, and blocks of so many lanes. */
  StatePacker(Unknowns unknowns, int lanes, double[][] wallValues) {
    blocks =
        new ElementBlocks<>(
            unknowns,
            new PlainLanes() {
              @Override
              public int lanes() {
                return lanes;
              }
            });
    walls = blocks.ofNodes(wallValues);
  }

  double[] pack(double[] state) {
    double[] packed = walls.clone();
    blocks.gather(state, packed);
    return packed;
  }
}
