/** Charts in SVG, with no use of the machine's fonts or display. */
@NullMarked
package org.floq.report.internal.plot;

import org.jspecify.annotations.NullMarked;
