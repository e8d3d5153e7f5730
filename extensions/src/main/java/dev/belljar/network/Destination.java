package dev.belljar.network;

import dev.belljar.internal.text.Text;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a connection leads. It leaves out the rest of the URI, which may hold passwords and tokens. */
record Destination(String host, int port) {

    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:.*@)?(.*?)(?::(\\d{1,5}))?");
    private static final Pattern LOCAL_NAME_OR_IPV4 = Pattern.compile(
            "localhost\\.?|0\\.0\\.0\\.0|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}", Pattern.CASE_INSENSITIVE);
    private static final Map<String, Integer> DEFAULT_PORTS = Map.of("http", 80, "https", 443, "ftp", 21);

    /** Reads the authority itself, because {@link URI#getHost} is null for a name with an underscore. */
    static Destination of(URI uri) {
        Matcher parts = HOST_AND_PORT.matcher(Objects.requireNonNullElse(uri.getRawAuthority(), ""));
        if (!parts.matches()) {
            return new Destination("", -1);
        }
        String port = parts.group(2);
        return new Destination(
                parts.group(1),
                port != null
                        ? Integer.parseInt(port)
                        : DEFAULT_PORTS.getOrDefault(String.valueOf(uri.getScheme()), -1));
    }

    /** Decides by the text alone, with no name look-up. The wildcard address leads to this machine too. */
    @SuppressWarnings("AddressSelection")
    boolean isLoopback() {
        if (!host.startsWith("[")) {
            return LOCAL_NAME_OR_IPV4.matcher(host).matches();
        }
        try {
            // The JDK takes a text in brackets as an IPv6 address or not at all.
            InetAddress address = InetAddress.getByName(host.replaceFirst("%.*]", "]"));
            return address.isLoopbackAddress() || address.isAnyLocalAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }

    @Override
    public String toString() {
        return Text.escape(host) + (port < 0 ? "" : ":" + port);
    }
}
