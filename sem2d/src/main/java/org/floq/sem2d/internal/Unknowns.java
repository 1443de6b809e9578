package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.SparsePattern;

/**
 * The unknowns of some fields in one symmetry class, field after field, and the elements over which
 * their equations are integrated: those of the fluid, or with a symmetry the first of each pair,
 * counted with x fastest. Arrays are made at first use.
 */
final class Unknowns {
  private final List<FieldSpace> spaces;
  private final Parity parity;
  private final MeshTopology mesh;
  private final int[] offsets;
  private final Lazy<List<Numbering>> numberings;
  private final Lazy<ElementPattern> pattern;

  /** Each element's place in the whole mesh. */
  private final Lazy<int[]> places = new Lazy<>(this::listElements);

  private final Lazy<ElementMap[][]> maps = new Lazy<>(this::mapElements);

  /**
   * How an element's coefficients of one field, with x fastest, follow from the mesh's.
   *
   * @param scales a coefficient is its node's value times this
   * @param unknowns the place in a vector, or −1
   * @param factors a coefficient is its unknown times this
   */
  record ElementMap(int[] nodes, double[] scales, int[] unknowns, double[] factors) {}

  /** {@code sharing} gives the pattern that equal meshes already have, or else builds it. */
  Unknowns(
      List<FieldSpace> spaces,
      Parity parity,
      Function<Supplier<SparsePattern>, SparsePattern> sharing) {
    this.spaces = spaces;
    this.parity = parity;
    mesh = spaces.get(0).mesh();
    numberings = new Lazy<>(() -> spaces.stream().map(s -> new Numbering(s, parity)).toList());
    pattern = new Lazy<>(() -> new ElementPattern(this, sharing));
    offsets = new int[spaces.size() + 1];
    for (int f = 0; f < spaces.size(); f++) {
      FieldSpace space = spaces.get(f);
      offsets[f + 1] =
          offsets[f]
              + (space.separable(parity)
                  ? space.separableDimension(parity)
                  : numbering(f).dimension());
    }
  }

  Parity parity() {
    return parity;
  }

  int dimension() {
    return offsets[spaces.size()];
  }

  int fields() {
    return spaces.size();
  }

  /** A field's place among these, or −1. */
  int indexOf(Field field) {
    for (int f = 0; f < spaces.size(); f++) {
      if (spaces.get(f).field() == field) {
        return f;
      }
    }
    return -1;
  }

  FieldSpace space(int f) {
    return spaces.get(f);
  }

  /** The most functions that any field has along an element's side. */
  int largestSize() {
    return spaces.stream().mapToInt(s -> Math.max(s.sizeX(), s.sizeY())).max().orElseThrow();
  }

  int offset(int f) {
    return offsets[f];
  }

  Numbering numbering(int f) {
    return numberings.get().get(f);
  }

  ElementPattern pattern() {
    return pattern.get();
  }

  int elements() {
    return places.get().length;
  }

  /**
   * What turns an integral over [−1, 1]², with so many derivatives in all, into that over an
   * element of a rectangle. An element that is its own image counts half.
   */
  double scale(int element, double width, int orderX, double height, int orderY) {
    int place = places.get()[element];
    double share = parity != Parity.NONE && image(place) == place ? 0.5 : 1;
    return share
        * Math.pow(width * space(0).x().width(place % mesh.nx()) / 2, 1 - orderX)
        * Math.pow(height * space(0).y().width(place / mesh.nx()) / 2, 1 - orderY);
  }

  /** An element's part of values at all Gauss points of the mesh, by row and column. */
  double[][] within(int element, double[] atPoints) {
    int each = space(0).x().basis().points().length;
    int place = places.get()[element];
    int first = each * (place / mesh.nx() * each * mesh.nx() + place % mesh.nx());
    double[][] rows = new double[each][];
    Arrays.setAll(
        rows,
        q ->
            Arrays.copyOfRange(
                atPoints, first + q * each * mesh.nx(), first + q * each * mesh.nx() + each));
    return rows;
  }

  ElementMap map(int f, int element) {
    return maps.get()[element][f];
  }

  /** Each field's values at its nodes; 0 at the fixed ones. */
  double[][] atNodes(double[] vector) {
    double[][] values = new double[fields()][];
    Arrays.setAll(values, f -> numbering(f).atNodes(vector, offsets[f]));
    return values;
  }

  /** The part of the nodes' values that lies in this class. */
  double[] fromNodes(double[][] values) {
    double[] vector = new double[dimension()];
    for (int f = 0; f < fields(); f++) {
      numbering(f).fromNodes(values[f], vector, offsets[f]);
    }
    return vector;
  }

  /** Adds a multiple of a field's integrals over the whole domain, by node, to its equations. */
  void addIntegrals(int f, double factor, double[] integrals, double[] vector) {
    numbering(f)
        .addIntegrals(parity == Parity.NONE ? factor : factor / 2, integrals, vector, offsets[f]);
  }

  private int[] listElements() {
    return IntStream.range(0, mesh.nx() * mesh.ny())
        .filter(place -> mesh.fluid(place % mesh.nx(), place / mesh.nx()))
        .filter(place -> parity == Parity.NONE || place <= image(place))
        .toArray();
  }

  private int image(int place) {
    Mirror mirror = mesh.mirror();
    int column = place % mesh.nx();
    int row = place / mesh.nx();
    return (mirror.flipsY() ? mesh.ny() - 1 - row : row) * mesh.nx()
        + (mirror.flipsX() ? mesh.nx() - 1 - column : column);
  }

  private ElementMap[][] mapElements() {
    return Arrays.stream(places.get())
        .mapToObj(
            place ->
                IntStream.range(0, fields())
                    .mapToObj(f -> mapAt(f, place))
                    .toArray(ElementMap[]::new))
        .toArray(ElementMap[][]::new);
  }

  private ElementMap mapAt(int f, int place) {
    FieldSpace space = space(f);
    Numbering numbering = numbering(f);
    int column = place % mesh.nx();
    int row = place / mesh.nx();
    int count = space.sizeX() * space.sizeY();
    ElementMap map =
        new ElementMap(new int[count], new double[count], new int[count], new double[count]);
    for (int k = 0; k < count; k++) {
      int i = k % space.sizeX();
      int j = k / space.sizeX();
      int node = space.node(space.x().node(column, i), space.y().node(row, j));
      map.nodes[k] = node;
      map.scales[k] = space.x().factor(column, i) * space.y().factor(row, j);
      map.unknowns[k] = numbering.unknown(node) < 0 ? -1 : offsets[f] + numbering.unknown(node);
      map.factors[k] = numbering.sign(node) * map.scales[k];
    }
    return map;
  }
}
