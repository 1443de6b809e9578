package org.floq.krylov.spi.blas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.fommil.netlib.BLAS;
import com.github.fommil.netlib.LAPACK;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import no.uib.cipr.matrix.DenseMatrix;
import org.floq.krylov.internal.mtj.MtjBlas;
import org.floq.krylov.internal.mtj.MtjLapack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfEnvironmentVariable;

@DisabledIfEnvironmentVariable(named = "FLOQ_BLAS", matches = ".+")
class NativesTest {
  @Test
  void openBlasIsNativeAndOnOneThread() {
    assertInstanceOf(NativeBLAS.class, Natives.blas());
    Natives.lapack(routines -> assertInstanceOf(NativeLAPACK.class, routines));
    Map<String, String> lines = Natives.report().facts();
    assertEquals("OpenBLAS", lines.get("BLAS").replaceFirst(" [0-9.]+, native$", ""));
    assertEquals("1", lines.get("BLAS threads"));
    assertEquals(List.of(), Natives.report().problems());
  }

  @Test
  void mtjReachesOpenBlas() {
    Natives.load();
    assertInstanceOf(MtjBlas.class, BLAS.getInstance());
    assertInstanceOf(MtjLapack.class, LAPACK.getInstance());
    DenseMatrix a = new DenseMatrix(new double[][] {{1, 2}, {3, 4}});
    DenseMatrix square = new DenseMatrix(2, 2);
    a.mult(a, square);
    assertArrayEquals(new double[] {7, 15, 10, 22}, square.getData());
  }

  @Test
  void aPlatformWithoutLibrariesIsNamed() {
    IOException e = assertThrows(IOException.class, () -> BundledLibrary.all("linux-riscv64"));
    assertTrue(e.getMessage().contains("linux-riscv64"));
  }

  @Test
  void macOsPutsTheVersionBeforeTheSuffix() {
    assertEquals("libarpack.2.dylib", BundledLibrary.fileName("macosx-arm64", "arpack", ".2"));
    assertEquals("libarpack.so.2", BundledLibrary.fileName("linux-arm64", "arpack", ".2"));
  }
}
