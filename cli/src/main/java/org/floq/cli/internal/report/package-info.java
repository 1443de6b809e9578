/** The figures of a run, and the page that shows them. */
@NullMarked
package org.floq.cli.internal.report;

import org.jspecify.annotations.NullMarked;
