/** The figures of a report. */
@NullMarked
package org.floq.report.internal.figure;

import org.jspecify.annotations.NullMarked;
