package dev.querent.outgoing;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.security.web.util.matcher.IpAddressMatcher;

/** Decides which addresses may be called: public ones, and private ones that the operator has listed. */
final class AddressGuard {
    /** Link-local addresses, where clouds serve their credentials, and those that name no one host. */
    private static final List<IpAddressMatcher> NEVER =
            ranges("169.254.0.0/16", "fe80::/10", "fd00:ec2::254", "0.0.0.0/8", "::", "224.0.0.0/3", "ff00::/8");

    private static final List<IpAddressMatcher> PRIVATE = ranges(
            "127.0.0.0/8",
            "10.0.0.0/8",
            "172.16.0.0/12",
            "192.168.0.0/16",
            "100.64.0.0/10",
            "192.0.0.0/24",
            "198.18.0.0/15",
            "::/96",
            "fc00::/7",
            "fec0::/10",
            "64:ff9b:1::/48",
            "2001::/32");

    private static final List<IpAddressMatcher> NAT64 = ranges("64:ff9b::/96");
    private static final List<IpAddressMatcher> SIX_TO_FOUR = ranges("2002::/16");
    private static final Pattern RANGE = Pattern.compile("([\\d.]+|.*:.*:.*)(/\\d+)?");

    private final List<IpAddressMatcher> allowedRanges;
    private final List<String> allowedHosts;

    AddressGuard(List<String> allow) {
        Map<Boolean, List<String>> entries =
                allow.stream().map(String::strip).collect(Collectors.partitioningBy(RANGE.asMatchPredicate()));
        allowedRanges = ranges(requireNonNull(entries.get(true)).toArray(String[]::new));
        allowedHosts = requireNonNull(entries.get(false));
    }

    /** @throws CallFailure if this address of the host may not be called */
    void check(String host, InetAddress address) throws UnknownHostException {
        String reached = reachedBy(address.getAddress());
        if (holds(NEVER, reached)) {
            throw CallFailure.refused(host + " has a link-local or reserved address, which Querent never calls.");
        }
        if (holds(PRIVATE, reached)
                && !holds(allowedRanges, reached)
                && allowedHosts.stream().noneMatch(host::equalsIgnoreCase)) {
            throw CallFailure.refused(host + " has a private address. To call it, add " + host
                    + " to QUERENT_OUTGOING_ALLOW and restart the service.");
        }
    }

    /** Some IPv6 addresses only wrap an IPv4 address, which is then the one to judge. */
    private static String reachedBy(byte[] bytes) throws UnknownHostException {
        String plain = InetAddress.getByAddress(bytes).getHostAddress();
        int offset = holds(NAT64, plain) ? 12 : holds(SIX_TO_FOUR, plain) ? 2 : -1;
        return offset < 0 ? plain : reachedBy(Arrays.copyOfRange(bytes, offset, offset + 4));
    }

    private static boolean holds(List<IpAddressMatcher> ranges, String address) {
        return ranges.stream().anyMatch(range -> range.matches(address));
    }

    private static List<IpAddressMatcher> ranges(String... ranges) {
        return Stream.of(ranges).map(IpAddressMatcher::new).toList();
    }
}
