package org.floq.krylov.spi.blas;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ludovic.netlib.blas.BLAS;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.floq.krylov.spi.blas.LibrarySearch.Libraries;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which libraries the variables choose. Those of real sites are tried by .ci/portability. */
class LibrarySearchTest {
  @TempDir Path folder;

  @BeforeAll
  static void load() {
    Natives.load();
  }

  @Test
  void aNamedBlasBringsItsLapackAndKeepsFloqsArpack() {
    String own = new LibrarySearch(Map.of()).find().blas().name();
    Libraries found = new LibrarySearch(Map.of("FLOQ_BLAS", " " + own)).find();
    assertEquals(own, found.lapack().name());
    assertNotNull(found.arpack());
    assertEquals(List.of(), found.failures());
    assertTrue(new LibraryReport(found).facts().get("BLAS").endsWith("native, from " + own));
  }

  @Test
  void eachLibraryCanBeLeftToJava() {
    Libraries found =
        new LibrarySearch(Map.of("FLOQ_ARPACK", "Java", "FLOQ_LAPACK", "java")).find();
    assertNotNull(found.blas());
    assertNull(found.lapack());
    assertNull(found.arpack());
  }

  @Test
  void aChoiceThatDoesNotServeIsAnErrorThatNamesIt() throws IOException {
    Libraries own = new LibrarySearch(Map.of()).find();
    Path text = Files.writeString(folder.resolve("libblas.so"), "not a library");
    assertRefused(Map.of("FLOQ_BLAS", text.toString()), "FLOQ_BLAS is '" + text);
    assertRefused(Map.of("FLOQ_BLAS", folder + "/absent.so"), "absent.so");
    String blas = own.blas().name();
    assertRefused(Map.of("FLOQ_BLAS", blas, "FLOQ_ARPACK", blas), "has no routine dnaupd_");
  }

  @Test
  void aCacheThatFailsIsNamedAndTheNextIsUsed() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    Bundle bundle = Bundle.load(Map.of("FLOQ_CACHE", file.toString()));
    assertTrue(bundle.place().contains(", as " + file + " fails"), bundle.place());
  }

  @Test
  void aBlasThatTakesTurnsKeepsItsResultsAndItsErrors() {
    BLAS blas = Netlib.inTurn(Netlib.javaBlas(), new Object());
    assertEquals(11, blas.ddot(2, new double[] {1, 2}, 1, new double[] {3, 4}, 1));
    assertThrows(IndexOutOfBoundsException.class, () -> blas.dscal(3, 2, new double[2], 1));
  }

  private static void assertRefused(Map<String, String> environment, String words) {
    var e = assertThrows(NativesUnavailableException.class, new LibrarySearch(environment)::find);
    assertTrue(e.getMessage().contains(words), e.getMessage());
  }
}
