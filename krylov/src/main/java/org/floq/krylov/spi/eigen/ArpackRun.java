package org.floq.krylov.spi.eigen;

import com.sun.jna.Memory;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.floq.krylov.spi.blas.FortranRoutine;

/**
 * The off-heap arrays of one run of dnaupd or znaupd. They hold the Arnoldi relation as V, H at the
 * start of workl, and the remainder in resid.
 */
final class ArpackRun extends ArnoldiRun {
  private static final int DONE = 99;

  private final FortranRoutine routine;
  private final Object[] arguments;
  private final double[] buffer;
  private final List<Memory> owned = new ArrayList<>();
  private final int[] ido = {0};
  private final int[] info = {1}; // resid holds the start
  private final int[] iparam = {1, 0, MAX_RESTARTS, 1, 0, 0, 1, 0, 0, 0, 0}; // exact shifts, mode 1
  private final int[] ipntr = new int[14];
  private final Memory resid;
  private final Memory basis;
  private final Memory workd;
  private final Memory workl;

  ArpackRun(
      FortranRoutine routine, int n, boolean complex, ArnoldiOptions options, double[] start) {
    super(n, complex, options);
    this.routine = routine;
    int scratchLength = 3 * basisSize * basisSize + 6 * basisSize;
    buffer = new double[width * n];
    resid = zeros(n);
    // Not zeroed, so that the vectors that are never reached take no memory.
    basis = numbers((long) n * basisSize);
    workd = zeros(3L * n);
    workl = zeros(scratchLength);
    write(start, resid, 0);
    int[] order = {n};
    List<Object> all = new ArrayList<>(List.of(ido, "I", order, "LM", new int[] {wanted}));
    all.addAll(List.of(new double[] {tolerance}, resid, new int[] {basisSize}, basis, order));
    all.addAll(List.of(iparam, ipntr, workd, workl, new int[] {scratchLength}));
    if (complex) {
      all.add(zeros(basisSize));
    }
    all.add(info);
    arguments = all.toArray();
  }

  @Override
  Request advance() {
    routine.call(arguments);
    if (ido[0] != DONE) {
      return ido[0] == -1 ? Request.START : Request.APPLY;
    }
    if (info[0] != 0) {
      throw failure(iparam[4], info[0]);
    }
    return Request.DONE;
  }

  @Override
  void question(double[] x) {
    read(workd, ipntr[0] - 1, x);
  }

  @Override
  void answer(double[] y) {
    write(y, workd, ipntr[1] - 1);
  }

  /** ARPACK does not tell, so find the question in V. */
  @Override
  int length() {
    if (ido[0] == DONE) {
      return basisSize;
    }
    DoubleBuffer question = view(workd, ipntr[0] - 1);
    for (int m = 0; m < basisSize; m++) {
      if (question.equals(view(basis, (long) m * n))) {
        return m;
      }
    }
    throw new IllegalStateException("ARPACK asked for a vector outside its basis");
  }

  @Override
  double[] hessenberg(int m) {
    double[] h = new double[width * m * m];
    for (int j = 0; j < m; j++) {
      // Below the subdiagonal ARPACK keeps other things.
      int rows = Math.min(m, j + 2);
      workl.read(bytes((long) j * basisSize), h, width * j * m, width * rows);
    }
    return h;
  }

  @Override
  void column(int j, double[] x) {
    read(basis, (long) j * n, x);
  }

  @Override
  double[] remainder() {
    view(resid, 0).get(buffer);
    return buffer;
  }

  @Override
  public void close() {
    owned.forEach(Memory::close);
  }

  private DoubleBuffer view(Memory array, long offset) {
    return array.getByteBuffer(bytes(offset), bytes(n)).asDoubleBuffer();
  }

  private void read(Memory array, long offset, double[] split) {
    if (!complex) {
      view(array, offset).get(split);
      return;
    }
    view(array, offset).get(buffer);
    for (int part = 0; part < width; part++) {
      for (int i = 0; i < n; i++) {
        split[part * n + i] = buffer[width * i + part];
      }
    }
  }

  private void write(double[] split, Memory array, long offset) {
    if (!complex) {
      view(array, offset).put(split);
      return;
    }
    for (int part = 0; part < width; part++) {
      for (int i = 0; i < n; i++) {
        buffer[width * i + part] = split[part * n + i];
      }
    }
    view(array, offset).put(buffer);
  }

  private Memory zeros(long count) {
    Memory array = numbers(count);
    array.clear();
    return array;
  }

  private Memory numbers(long count) {
    Memory array = new Memory(bytes(count));
    owned.add(array);
    return array;
  }

  private long bytes(long count) {
    return Double.BYTES * count * width;
  }
}
