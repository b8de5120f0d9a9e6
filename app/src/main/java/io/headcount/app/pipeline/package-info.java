/** The job jar's main class. Deployments name it, so it stays in this package. */
@NullMarked
package io.headcount.app.pipeline;

import org.jspecify.annotations.NullMarked;
