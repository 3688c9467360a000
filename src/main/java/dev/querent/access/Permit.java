package dev.querent.access;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Opens a route to more roles than the admin, each within its own {@code {study}} or {@code {monitor}}. Whatever is open to
 * any of them is open to an editor. Unmarked routes are the admin's. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Permit {
    Role[] value();
}
