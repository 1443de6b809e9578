package org.floq.core.internal.user;

import java.util.Locale;

/** The verdict on one part of a user's system. */
public record Finding(boolean passed, String text) {
  static Finding of(boolean passed, String format, Object... arguments) {
    return new Finding(passed, String.format(Locale.ROOT, format, arguments));
  }
}
