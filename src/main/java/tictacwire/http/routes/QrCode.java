package tictacwire.http.routes;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws a QR code. It is black on white in every theme, since some phones read nothing else. */
final class QrCode {
    private QrCode() {}

    static String svg(String text) throws WriterException {
        BitMatrix modules = new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, 0, 0);
        int size = modules.getWidth();
        String dark = IntStream.range(0, size * size)
                .filter(i -> modules.get(i % size, i / size))
                .mapToObj(i -> "M" + i % size + " " + i / size + "h1v1h-1z")
                .collect(Collectors.joining());
        return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 " + size + " " + size
                + "' shape-rendering='crispEdges'><rect width='100%' height='100%' fill='#fff'/><path d='" + dark
                + "'/></svg>";
    }
}
