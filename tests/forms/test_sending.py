import email
import email.policy
import shlex
from pathlib import Path

import pytest
import trustme
from support.commands import run, run_json
from support.mail import HOST, free_port, mail_server
from support.pdf import text_of

from lagesplot.station.home import home

pytestmark = [pytest.mark.usefixtures("incident"), pytest.mark.filterwarnings("ignore:Session.login_data")]
PASSWORD = "hemligt-9f3"


@pytest.fixture
def mailbox(monkeypatch):
    with mail_server(monkeypatch) as box:
        yield box


@pytest.fixture
def authority(monkeypatch):
    """The station trusts this CA, and logs in."""
    ca = trustme.CA()
    ca.cert_pem.write_to_path("ca.pem")
    run("settings", "set", "smtp-ca-file", "ca.pem")
    run("settings", "set", "smtp-user", "stab")
    monkeypatch.setenv("LAGESPLOT_SMTP_PASSWORD", PASSWORD)
    return ca


def sending_lines():
    return [line["text"] for line in run_json("show")["diary"] if line["text"].startswith(("Sänt", "Ej sänt"))]


def kept(*words):
    run("edition", "get", *words, "-o", "kept.pdf")
    return Path("kept.pdf").read_bytes()


def test_the_sandlista_gets_colour_by_mail_and_black_and_white_by_fax(mailbox):
    run("settings", "set", "fax-pattern", "{number}@fax.example.org")
    run("send", "lageskarta", "organisation")
    mail, fax = mailbox.mails
    assert mail.recipients == ["rl@example.org", "polis@example.org"]
    assert fax.recipients == ["0406280410@fax.example.org"]
    assert mail.pdfs == [kept("lageskarta")] != fax.pdfs == [kept("organisation", "--fax")]
    assert "NR 1 " in text_of(fax.pdfs[0])
    what = "Lägeskarta utgåva 1, Organisationstablå utgåva 1"
    assert mail.message["Subject"] == f"ÖVNING Lagerbrand: {what}, tidsnummer 061045"
    assert sending_lines() == [
        f"Sänt: {what}, till Räddningsledare (rl@example.org), Räddningsledare (fax 040-628 04 10), "
        "Polisen (polis@example.org)."
    ]


def test_a_fax_number_without_a_gateway_is_pointed_out(mailbox):
    assert 'Nothing goes to "040-628 04 10" of Räddningsledare' in run("send", "samband").stderr
    assert len(mailbox.mails) == 1


def test_to_takes_addresses_contacts_and_fax_numbers_each_once(mailbox):
    run("settings", "set", "fax-pattern", "{international}@fax.example.org")
    to = ["a@example.org; B <b@example.org>", "polisen", "A@example.org", "040-628 04 11"]
    result = run_json("send", "samband", *(f"--to={text}" for text in to))
    expected = [["a@example.org", "b@example.org", "polis@example.org"], ["46406280411@fax.example.org"]]
    assert [mail.recipients for mail in mailbox.mails] == expected
    assert result["sent"] == expected[0] + expected[1]


def test_a_refused_recipient_is_recorded_and_the_others_get_the_mail(mailbox):
    mailbox.unknown = {"polis@example.org"}
    assert "550 No such user" in run("send", "samband", code=3).stderr
    assert [mail.recipients for mail in mailbox.mails] == [["rl@example.org"]]
    assert sending_lines() == [
        "Sänt: Sambandstablå utgåva 1, till Räddningsledare (rl@example.org).",
        'Ej sänt: Sambandstablå utgåva 1, till Polisen (polis@example.org): avvisat av servern, "550 No such user".',
    ]


def test_if_all_are_refused_nothing_is_recorded_as_sent(mailbox):
    mailbox.unknown = {"polis@example.org", "rl@example.org"}
    result = run("send", "samband", "--json", code=3)
    assert '"sent": []' in result.stdout
    assert [line[:7] for line in sending_lines()] == ["Ej sänt"]


@pytest.mark.parametrize("moment", ["RCPT", "DATA"])
def test_after_a_dropped_connection_the_suggested_command_sends_the_same_edition(mailbox, moment):
    run("settings", "set", "fax-pattern", "{number}@fax.example.org")
    mailbox.drop_at = moment
    message = run("send", "samband", "dagbok", code=3).stderr
    assert [line[:7] for line in sending_lines()] == ["Ej sänt"] * 2
    mailbox.drop_at = None
    run(*shlex.split(message.rpartition("lagesplot ")[2]))
    assert [mail.pdfs for mail in mailbox.mails] == [[kept("samband", 1)], [kept("dagbok", 1, "--fax")]]
    assert [edition["no"] for edition in run_json("edition", "list")] == [1, 1]
    assert sending_lines()[-1].startswith("Sänt: Sambandstablå utgåva 1, Dagbok utgåva 1, till ")


def test_when_no_server_answers_the_pdf_is_kept(mailbox, monkeypatch):
    monkeypatch.setenv("LAGESPLOT_SMTP_PORT", str(free_port()))
    assert "The PDF is kept" in run("send", "samband", code=3).stderr
    assert "utgåva 1" in text_of(kept("samband"))


@pytest.mark.parametrize("name", ["Brand\nBcc: x@example.org", "=?utf-8?q?a=0D=0ABcc:_x@example.org?=", "å" * 900])
def test_the_incidents_name_stays_text_in_the_subject(mailbox, name):
    run("set", "--name", name)
    run("send", "samband", "--to", "a@example.org")
    [mail] = mailbox.mails
    assert (mail.recipients, mail.message["Bcc"], len(mail.pdfs)) == (["a@example.org"], None, 1)
    assert mail.message["Subject"].replace("= ?", "=?").startswith(" ".join(name.split())[:100])
    assert name in mail.message.get_body().get_content().replace("\r", "")


@pytest.mark.parametrize(
    ("security", "password"), [("starttls", PASSWORD), ("tls", PASSWORD), ("starttls", "lösenord")]
)
def test_the_login_goes_through_tls_and_the_password_is_stored_nowhere(authority, monkeypatch, security, password):
    monkeypatch.setenv("LAGESPLOT_SMTP_PASSWORD", password)
    with mail_server(monkeypatch, security, authority.issue_cert(HOST), password) as box:
        run("send", "samband")
    assert (box.logins, len(box.mails)) == (["stab"], 1)
    assert not any(password.encode() in path.read_bytes() for path in [Path("brand.lage"), *home().glob("*.db")])


@pytest.mark.parametrize("security", ["starttls", "tls"])
@pytest.mark.parametrize("fault", ["another CA", "another name"])
def test_a_wrong_certificate_gets_no_password(authority, monkeypatch, security, fault):
    certificate = trustme.CA().issue_cert(HOST) if fault == "another CA" else authority.issue_cert("annan.example.org")
    with mail_server(monkeypatch, security, certificate, PASSWORD) as box:
        assert "is not trusted" in run("send", "samband", code=3).stderr
    assert box.logins == box.mails == []


@pytest.mark.parametrize(("security", "code"), [("starttls", 3), ("none", 1)])
def test_a_server_without_tls_gets_no_password(authority, monkeypatch, security, code):
    with mail_server(monkeypatch, security, password=PASSWORD) as box:
        assert "smtp-security" in run("send", "samband", code=code).stderr
    assert box.logins == box.mails == []


def test_a_wrong_password_is_named_as_the_cause(authority, monkeypatch):
    with mail_server(monkeypatch, "starttls", authority.issue_cert(HOST), "ett annat") as box:
        assert "refused the login" in run("send", "samband", code=3).stderr
    assert box.mails == []


def test_without_a_server_a_draft_is_suggested_and_nothing_is_issued():
    assert "--eml" in run("send", "samband", code=1).stderr
    assert run_json("edition", "list") == []


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--to", "ingen"], "not an e-mail address"),
        (["--to", "040-628 04 11"], "fax-pattern"),
        (["--again"], "has not been issued"),
        (["--again", "--fax"], "Leave out --fax"),
        (["--eml", "brand.lage"], "incident"),
    ],
)
def test_a_refused_sending_issues_nothing(mailbox, words, said):
    assert said in run("send", "samband", *words, code=1).stderr
    assert run_json("edition", "list") == mailbox.mails == []


def test_a_draft_is_issued_but_not_recorded_as_sent(mailbox):
    run("send", "organisation", "--eml", "utkast.eml")
    draft = email.message_from_bytes(Path("utkast.eml").read_bytes(), policy=email.policy.default)
    assert (draft["To"], draft["X-Unsent"]) == ("rl@example.org, polis@example.org", "1")
    assert [part.get_content() for part in draft.iter_attachments()] == [kept("organisation", 1)]
    assert sending_lines() == mailbox.mails == []


def test_a_long_subject_keeps_its_spaces(mailbox):
    run("set", "--name", "ÖVNING Ammoniak, Malmö godsbangård")
    run("send", "alla", "--to", "rl@example.org")
    titles = "Lägeskarta Situationsskiss Dagbok Verksamhetstablå Sambandstablå Organisationstablå"
    sheets = ", ".join(f"{title} utgåva 1" for title in titles.split())
    assert mailbox.mails[0].message["Subject"].startswith(f"ÖVNING Ammoniak, Malmö godsbangård: {sheets}, tidsnummer")
