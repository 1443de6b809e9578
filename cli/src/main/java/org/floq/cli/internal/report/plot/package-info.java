/** Charts drawn by JFreeChart into SVG, with no use of the machine's fonts or display. */
@NullMarked
package org.floq.cli.internal.report.plot;

import org.jspecify.annotations.NullMarked;
