package dev.querent.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/**
 * No route takes a form, yet {@code curl -d} calls every body one. Such a body, or one with no type, is presented as
 * JSON; routes that take files go by the bytes and not by the type.
 */
final class FormlessRequest extends HttpServletRequestWrapper {
    private final boolean untyped;

    FormlessRequest(HttpServletRequest request) {
        super(request);
        this.untyped = isUntyped(request.getContentType());
    }

    static boolean isUntyped(@Nullable String contentType) {
        return contentType == null || contentType.startsWith(MediaType.APPLICATION_FORM_URLENCODED_VALUE);
    }

    @Override
    public String getContentType() {
        return untyped ? MediaType.APPLICATION_JSON_VALUE : super.getContentType();
    }

    @Override
    public String getHeader(String name) {
        return HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(name) ? getContentType() : super.getHeader(name);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(name)
                ? Collections.enumeration(List.of(getContentType()))
                : super.getHeaders(name);
    }
}
