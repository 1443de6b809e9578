package org.floq.benchmarks.umfpack;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.Arrays;
import java.util.stream.Stream;
import org.floq.krylov.spi.SparsePattern;
import org.jspecify.annotations.Nullable;

/**
 * One real or complex matrix in UMFPACK, ordered by METIS and solved without iterative refinement.
 * Constructing it copies the matrix to native memory and analyses it, so that {@link #factor} and
 * {@link #solve()} time UMFPACK alone. It uses the routines with 64-bit indices only if it must.
 */
public final class Umfpack implements AutoCloseable {
  // Places in Control and Info, and their values, from umfpack.h.
  private static final int REFINEMENT_STEPS = 7;
  private static final int ORDERING = 10;
  private static final int METIS = 3;
  private static final int SIZE_OF_UNIT = 3;
  private static final int ORDERING_USED = 19;
  private static final int PEAK_MEMORY = 41;
  private static final int LOWER_ENTRIES = 43;
  private static final int UPPER_ENTRIES = 44;

  /** The routines with 32-bit indices are a little faster, but cannot use more than 2 GB. */
  private static final int MOST_NARROW_ENTRIES = 2_000_000;

  private final int order;
  private final int width;
  private final boolean wide;
  private final Memory columnStart;
  private final Memory rows;
  private final Memory values;
  private final Memory rightSide;
  private final Memory solution;
  private final Memory integerWork;
  private final Memory work;
  private final Memory control = doubles(20);
  private final Memory info = doubles(90);
  private final PointerByReference symbolic = new PointerByReference();
  private final PointerByReference numeric = new PointerByReference();

  private Umfpack(SparsePattern pattern, double[]... parts) {
    order = pattern.size();
    width = parts.length;
    wide = pattern.entries() > MOST_NARROW_ENTRIES;
    int[] start = new int[order + 1];
    for (int k = 0; k < pattern.entries(); k++) {
      start[pattern.columns()[k] + 1]++;
    }
    Arrays.parallelPrefix(start, Integer::sum);
    columnStart = indices(start);
    int[] rowOf = new int[pattern.entries()];
    double[] byColumn = new double[width * pattern.entries()];
    for (int i = 0; i < order; i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        int at = start[pattern.columns()[k]]++;
        rowOf[at] = i;
        for (int part = 0; part < width; part++) {
          byColumn[width * at + part] = parts[part][k];
        }
      }
    }
    rows = indices(rowOf);
    values = doubles(byColumn.length);
    values.write(0, byColumn, 0, byColumn.length);
    rightSide = doubles(width * order);
    solution = doubles(width * order);
    integerWork = doubles(order);
    work = doubles(4 * order);
    call("defaults", control);
    control.setDouble(8L * ORDERING, METIS);
    control.setDouble(8L * REFINEMENT_STEPS, 0);
    check(
        call(
            "symbolic",
            index(order),
            index(order),
            columnStart,
            rows,
            new Packed(values),
            symbolic,
            control,
            info));
    if (statistic(ORDERING_USED) != METIS) {
      throw new IllegalStateException("This UMFPACK did not order with METIS");
    }
  }

  public static Umfpack real(SparsePattern pattern, double[] values) {
    return new Umfpack(pattern, values);
  }

  public static Umfpack complex(SparsePattern pattern, double[] re, double[] im) {
    return new Umfpack(pattern, re, im);
  }

  /** The numeric factorisation, in place of any earlier one. */
  public void factor() {
    call("free_numeric", numeric);
    check(
        call(
            "numeric",
            columnStart,
            rows,
            new Packed(values),
            symbolic.getValue(),
            numeric,
            control,
            info));
  }

  /** The most memory that the last {@link #factor} held, as UMFPACK counts it. */
  public long peakBytes() {
    return statistic(PEAK_MEMORY) * statistic(SIZE_OF_UNIT);
  }

  /** The entries of L and U together, after {@link #factor}. */
  public long factorEntries() {
    return statistic(LOWER_ENTRIES) + statistic(UPPER_ENTRIES) - order;
  }

  /** Solves A x = b. A complex vector has its real parts first, then its imaginary parts. */
  public double[] solve(double[] b) {
    double[] interleaved = new double[width * order];
    Arrays.setAll(interleaved, k -> b[k % width * order + k / width]);
    rightSide.write(0, interleaved, 0, interleaved.length);
    solve();
    solution.read(0, interleaved, 0, interleaved.length);
    double[] x = new double[interleaved.length];
    Arrays.setAll(x, k -> interleaved[k % order * width + k / order]);
    return x;
  }

  /** Repeats the last solve in native memory, with nothing copied or allocated there. */
  public void solve() {
    check(
        call(
            "wsolve",
            index(0),
            columnStart,
            rows,
            new Packed(values),
            new Packed(solution),
            new Packed(rightSide),
            numeric.getValue(),
            control,
            null,
            integerWork,
            work));
  }

  @Override
  public void close() {
    call("free_numeric", numeric);
    call("free_symbolic", symbolic);
    Stream.of(columnStart, rows, values, rightSide, solution, integerWork, work, control, info)
        .forEach(Memory::close);
  }

  /** An array that the complex routines take interleaved when a null pointer follows it. */
  private record Packed(Pointer array) {}

  private int call(String routine, @Nullable Object... arguments) {
    Object[] flat = new Object[2 * arguments.length];
    int count = 0;
    for (Object argument : arguments) {
      flat[count] = argument instanceof Packed packed ? packed.array : argument;
      count += argument instanceof Packed ? width : 1;
    }
    String name = "umfpack_" + (width == 1 ? "d" : "z") + (wide ? "l_" : "i_") + routine;
    return UmfpackLibrary.function(name).invokeInt(Arrays.copyOf(flat, count));
  }

  private static void check(int status) {
    if (status != 0) {
      throw new IllegalStateException("UMFPACK failed with status " + status);
    }
  }

  private long statistic(int place) {
    return (long) info.getDouble(8L * place);
  }

  private Object index(int value) {
    return wide ? (Object) (long) value : (Object) value;
  }

  private Memory indices(int[] array) {
    Memory memory = new Memory((wide ? 8L : 4L) * array.length);
    if (wide) {
      memory.write(0, Arrays.stream(array).asLongStream().toArray(), 0, array.length);
    } else {
      memory.write(0, array, 0, array.length);
    }
    return memory;
  }

  private static Memory doubles(int count) {
    Memory memory = new Memory(8L * count);
    memory.clear();
    return memory;
  }
}
