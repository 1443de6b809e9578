/** The HTML page and its tables. */
@NullMarked
package org.floq.report.internal.page;

import org.jspecify.annotations.NullMarked;
