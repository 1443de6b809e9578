/** What a report shows: its figures, its page and its files for ParaView. */
@NullMarked
package org.floq.report.internal;

import org.jspecify.annotations.NullMarked;
