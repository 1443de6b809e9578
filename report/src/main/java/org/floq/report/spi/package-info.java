/** The figures of a run, and the page that shows them. */
@NullMarked
package org.floq.report.spi;

import org.jspecify.annotations.NullMarked;
