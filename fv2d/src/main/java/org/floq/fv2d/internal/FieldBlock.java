package org.floq.fv2d.internal;

/**
 * One field's place in a vector. Its points are numbered row by row, so half a turn about the
 * centre reverses their order, and a field with that symmetry is stored as its first half.
 *
 * @param offset where the field starts in the vector
 * @param parity the factor by which half a turn multiplies the field; 0 if all of it is stored
 */
record FieldBlock(int offset, int columns, int rows, int parity) {
  /** The number of points in the whole field. */
  int points() {
    return columns * rows;
  }

  /** The number of points stored. An odd field is 0 at the centre, which is then left out. */
  int stored() {
    return parity == 0 ? points() : (points() + (parity > 0 ? 1 : 0)) / 2;
  }

  /** The number of rows of which some point is stored. */
  int storedRows() {
    return (stored() + columns - 1) / columns;
  }

  /** The place in the vector that determines a point's value; -1 if that is always 0. */
  int place(int point) {
    int first = point < stored() ? point : points() - 1 - point;
    return first < stored() ? offset + first : -1;
  }

  /** Copies the values at consecutive points, stored or implied, out of a vector. */
  void read(double[] vector, int point, int count, double[] target, int position) {
    int direct = Math.max(0, Math.min(count, stored() - point));
    if (direct > 0) {
      System.arraycopy(vector, offset + point, target, position, direct);
    }
    for (int k = direct; k < count; k++) {
      int place = place(point + k);
      target[position + k] = place < 0 ? 0 : parity * vector[place];
    }
  }

  /** Copies the stored part of one row into a vector. */
  void writeRow(double[] source, int position, int row, double[] vector) {
    int point = row * columns;
    System.arraycopy(source, position, vector, offset + point, Math.min(columns, stored() - point));
  }

  /** Stores the part of a whole field, which starts at {@code position}, that has the parity. */
  void project(double[] whole, int position, double[] vector) {
    int last = position + points() - 1;
    for (int k = 0; k < stored(); k++) {
      double value = whole[position + k];
      vector[offset + k] = parity == 0 ? value : (value + parity * whole[last - k]) / 2;
    }
  }
}
