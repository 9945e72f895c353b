import gzip
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from hgcore._examples import download


def table(*rows):
    return "".join("\t".join(row.split(" | ")) + "\n" for row in rows).encode()


# Invented genes, in each publisher's layout.
FILES = {
    "Homo_sapiens.gene_info.gz": gzip.compress(
        table(
            "#tax_id | GeneID | Symbol | LocusTag | Synonyms | dbXrefs | description"
            " | type_of_gene",
            "9606 | 901 | KLR1 | - | KEL|MOV2|OLD | Ensembl:ENSG00000000901"
            " | kelar kinase | protein-coding",
            "9606 | 902 | TEB3 | - | OLD | Ensembl:ENSG00000000902 | tebin pump | protein-coding",
            "9606 | 903 | MOV2 | - | - | Ensembl:ENSG00000000903 | movin | protein-coding",
            "9606 | 904 | ZAN4P | - | - | Ensembl:ENSG00000000904 | zanin pseudogene | pseudo",
            "9606 | 905 | LINC5 | - | - | Ensembl:ENSG00000000905 | a long RNA | ncRNA",
            "63221 | 906 | KLR1 | - | - | - | of a subspecies | protein-coding",
        )
    ),
    "uniprot_9606.tsv": table(
        "Entry | Reviewed | Entry Name | Gene Names (primary) | Protein names | GeneID | STRING",
        "Q9ZZ01 | reviewed | KLR1_HUMAN | KLR1 | Kelar (EC 2.7.1.1) | 901; | 9606.ENSP00000000901;",
        "Q9ZZ02 | reviewed | TEB3_HUMAN | TEBIN | Tebin | 902; | ",
    ),
    "9606.protein.info.v12.0.txt.gz": gzip.compress(
        table(
            "#string_protein_id | preferred_name | protein_size | annotation",
            "9606.ENSP00000000901 | KEL | 30 | Kelar; It does things.",
            "9606.ENSP00000000902 | TEB3 | 30 | Tebin; So does this.",
            "9606.ENSP00000000903 | MOV2 | 30 | Movin; And this.",
        )
    ),
    "uniprot_9606.fasta": b">sp|Q9ZZ01|KLR1_HUMAN Kelar OS=Homo sapiens OX=9606\nMKVLAAGIVW\n",
    "HUMAN-uniprot.gaf.gz": gzip.compress(
        b"!gaf-version: 2.2\n"
        + table(
            *(
                f"UniProtKB | Q9ZZ02 | TEBIN | enables | {term} | PMID:1 | {evidence} |  | F"
                " | Tebin |  | protein | taxon:9606 | 20200101 | UniProt"
                for term, evidence in (("GO:0003677", "IDA"), ("GO:0005515", "IPI"))
            )
        )
    ),
    "9606.protein.physical.links.full.v12.0.txt.gz": gzip.compress(
        b"protein1 protein2 homology experiments experiments_transferred database "
        b"database_transferred textmining textmining_transferred combined_score\n"
        b"9606.ENSP00000000901 9606.ENSP00000000902 0 600 0 0 0 0 0 600\n"
        b"9606.ENSP00000000902 9606.ENSP00000000901 0 600 0 0 0 0 0 600\n"
        b"9606.ENSP00000000901 9606.ENSP00000000903 0 0 500 0 0 700 0 850\n"
    ),
}


class Mirror(BaseHTTPRequestHandler):
    """Serves `files`, after any of the (status, headers, body) `replies` queued for a name."""

    def do_GET(self):
        name, server = self.path.lstrip("/"), self.server
        server.requests.append(name)
        usual = (200, {}, server.files[name]) if name in server.files else (404, {}, b"")
        status, headers, body = server.replies[name].pop(0) if server.replies.get(name) else usual
        self.send_response(status)
        for key, value in ({"Content-Length": len(body)} | headers).items():
            if value is not None:
                self.send_header(key, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    server = ThreadingHTTPServer(("127.0.0.1", 0), Mirror)
    server.files, server.replies, server.requests = dict(FILES), {}, []
    server.url, server.cache = f"http://127.0.0.1:{server.server_port}", tmp_path / "cache"
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    monkeypatch.setenv("HGCORE_DATA", server.url)
    monkeypatch.setenv("HGCORE_CACHE", str(server.cache))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(download, "RETRY_SECONDS", (0, 0))
    yield server
    server.shutdown()
    server.server_close()
