package org.floq.core.internal.user;

import java.util.Locale;

/** The verdict on one part of a user's system. */
public record CheckResult(boolean passed, String text) {
  static CheckResult of(boolean passed, String format, Object... arguments) {
    return new CheckResult(passed, String.format(Locale.ROOT, format, arguments));
  }
}
