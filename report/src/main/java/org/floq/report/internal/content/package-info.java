/** The data that a report shows, and the words for it. */
@NullMarked
package org.floq.report.internal.content;

import org.jspecify.annotations.NullMarked;
