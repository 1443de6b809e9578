package org.floq.krylov.spi.blas;

import com.sun.jna.Function;
import com.sun.jna.NativeLong;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A subroutine of a native library. */
public final class FortranRoutine {
  private final Function function;
  private final @Nullable Object lock;

  FortranRoutine(Function function, @Nullable Object lock) {
    this.function = function;
    this.lock = lock;
  }

  /**
   * Calls it. Each argument is a string, an array, which is copied in and out, or a pointer.
   * Fortran takes the strings' lengths after all the rest, and they are added here.
   */
  public void call(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(arguments));
    for (Object argument : arguments) {
      if (argument instanceof String text) {
        all.add(new NativeLong(text.length()));
      }
    }
    if (lock == null) {
      function.invokeVoid(all.toArray());
      return;
    }
    synchronized (lock) {
      function.invokeVoid(all.toArray());
    }
  }
}
