/** A flow's fields as files for ParaView. */
@NullMarked
package org.floq.report.internal.paraview;

import org.jspecify.annotations.NullMarked;
