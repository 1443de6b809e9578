/** What the writers of a report's files share. */
@NullMarked
package org.floq.report.internal;

import org.jspecify.annotations.NullMarked;
