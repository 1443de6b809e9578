/**
 * What the command line calls to write a run's report. This is not public API, and may change in
 * any release.
 */
@NullMarked
package org.floq.report.spi;

import org.jspecify.annotations.NullMarked;
