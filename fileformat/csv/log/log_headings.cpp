#include "fileformat/csv/log/log_headings.h"

#include <algorithm>

#include "fileformat/csv/heading.h"

namespace rbd {
namespace {

using Names = Heading::Names;

const Names startWords{
    "start, starts, started, starting, begin, begins, began, beginning, from, since, onset, początek, początku, "
    "rozpoczęci*, od, *beginn*, anfang, von, startzeit, startdatum, начал*, с, début, inicio, inizio, začátek"};
const Names endWords{
    "end, ends, ended, ending, finish, finished, until, till, stop, completed, completion, koniec, końca, zakończeni*, "
    "do, *ende, endzeit, enddatum, bis, оконч*, конец, конца, заверш*, по, до, fin, fine, konec"};
const Names failureWords{
    "failed, fail, failure, fault, down, out, off, outage, trip, tripped, occurred, occurrence, lost, loss, "
    "interrupt*, breakdown, shutdown, offline, stopped, awari*, uszkodzeni*, wystąpieni*, wyłączeni*, zanik*, "
    "ausfall*, ausgefallen, störung*, отказ*, авари*, отключ*, возникнов*, panne, défaillance, falla, fallo, guasto, "
    "porucha"};
const Names restorations{
    "restor*, etr, repaired, repair, up, back, return*, resolved, resolution, recover*, cleared, fixed, online, "
    "restart*, startup, resumed, reconnect*, energi*, reenergi*, naprawa, naprawy, naprawion*, przywróc*, usunięci*, "
    "załączeni*, powrót, powrotu, wiederher*, repariert, behoben, behebung, instandgesetzt, восстанов*, включ*, "
    "устран*, rétabli*, restablec*, ripristin*"};
const Names openings{"opened, open, created, raised, reported, logged, detected, alarm, zgłoszeni*, gemeldet"};
const Names closings{"closed, close, zamknięci*, geschlossen"};
const Names clerical{
    "reported, report, logged, created, ticket, notif*, updated, modified, entered, published, acknowledged, "
    "zgłoszeni*, gemeldet, регистрац*, сообщени*"};
const Names foreseen{
    "plan, planned, sched*, estimated, est, expected, anticipated, projected, forecast*, target, due, requested, "
    "planow*, przewidywan*, geplant*, soll, voraussichtlich*, план, планов*, планир*, ожидаем*, etr, eta, prévu*, "
    "previst*"};
const Names actual{"actual, act, real, rzeczywist*, faktyczn*, tatsächlich*, ist, факт*, réel*"};
const Names repairWork{"repair, work, works, response, naprawy, reparatur*, ремонта"};
const Names dateOrTime{
    "date, time, day, datetime, timestamp, at, on, of, hour, utc, gmt, local, data, czas, godzina, godz, dzień, i, "
    "datum, zeit, uhrzeit, tag, дата, время, и, heure, fecha, hora, ora, and"};

const Names plannedWords{
    "planned, scheduled, preventive, preventative, planow*, zaplanowan*, geplant*, planmäßig*, планов*, планово, "
    "planifié*, programmé*, programad*, programmat*"};
const Names forcedWords{
    "unplanned, unscheduled, forced, corrective, emergency, unexpected, not planned, not scheduled, non planned, non "
    "scheduled, un planned, nieplanow*, nie planow*, awaryjn*, ungeplant*, unplanmäßig*, nicht geplant*, внепланов*, "
    "непланов*, не планов*, аварийн*, вынужден*, non planifié*, no programad*"};

bool allAre(const Heading& heading, std::initializer_list<const Names*> lists) {
  const std::vector<Heading> words = heading.words();
  return !words.empty() && std::ranges::all_of(words, [&](const Heading& word) {
    return std::ranges::any_of(lists, [&](const Names* names) { return word.has(*names); });
  });
}

LogField endNamedBy(const Heading& heading) {
  static const Names to{"to"};
  static const Names on{"power on, time on, date on, date in, time in, switched on, on time, in service"};
  static const Names outOfService{"out of service"};
  if (heading.has(startWords) != heading.has(endWords))
    return heading.has(startWords) ? LogField::Failed : LogField::Restored;
  if (heading.has(restorations)) return LogField::Restored;
  if (heading.endsWith(to) || heading.startsWith(to) || (heading.has(on) && !heading.has(outOfService)))
    return LogField::Restored;
  if (heading.has(closings)) return LogField::Restored;
  return heading.has(failureWords) || heading.has(openings) ? LogField::Failed : LogField::Ignored;
}

}  // namespace

MomentHeading momentHeadingOf(std::string_view cell) {
  static const Names own{"failed, restored"};
  static const Names local{"local"};
  static const Names vague{"stop, repair"};
  const Heading heading(cell);
  const LogField end = endNamedBy(heading);
  if (end == LogField::Ignored) return {};
  if (heading.has(foreseen)) return {end, MomentHeading::foreseen};
  // The start of a repair is not that of the outage.
  if (end == LogField::Failed && heading.has(repairWork)) return {};
  int doubt = heading.has(actual) ? 0 : heading.is(own) ? 2 : 4;
  if (!allAre(heading, {&startWords, &endWords, &failureWords, &restorations, &dateOrTime, &actual})) doubt += 4;
  if (heading.has(clerical) || heading.has(closings)) doubt += 20;
  if (heading.has(vague) && !heading.has(failureWords)) doubt += 2;
  return {end, doubt + (heading.has(local) ? 1 : 0)};
}

bool namesDateOrTime(std::string_view heading) { return allAre(Heading(heading), {&dateOrTime}); }

bool namesDuration(std::string_view cell) {
  static const Names durations{
      "duration, downtime, down time, outage time, outage length, length, elapsed, ttr, time to repair, time to "
      "restore, repair time, hours, hrs, minutes, mins, seconds, trwania, przestój, przestoju, czas naprawy, czas "
      "przerwy, *dauer, ausfallzeit, длительность, продолжительность, простой, простоя, durée, duración, durata"};
  static const Names ofOthers{"customer*, operating, running, run, uptime, labour, labor, man, response"};
  const Heading heading(cell);
  return heading.has(durations) && !heading.has(foreseen) && !heading.has(ofOthers);
}

UnitHeading unitHeadingOf(std::string_view cell) {
  static const Names units{"unit, units, jednostk*, einheit"};
  static const Names serials{"serial, s n, sn, seryjny, seriennummer, серийный, заводской"};
  static const Names devices{
      "device, equipment, asset, machine, ups, psu, supply, generator, genset, gen, feeder, circuit, line, "
      "transformer, rectifier, inverter, turbine, pump, host, hostname, server, node, system, resource, object, "
      "urządzeni*, zasilacz*, agregat*, maszyn*, obiekt*, linia, gerät*, anlage, aggregat, maschine, betriebsmittel, "
      "usv, устройств*, объект*, оборудовани*, агрегат*, блок, ибп, фидер, équipement, appareil, equipo, zařízení"};
  static const Names parts{
      "component, part, module, item, element, name, tag, service, nazwa, komponente, bezeichnung, элемент, "
      "наименование"};
  static const Names sites{
      "station, site, plant, substation, facility, stacj*, elektrowni*, standort, kraftwerk, werk, станци*, "
      "подстанци*, пс, площадк*"};
  static const Names rooms{
      "location, building, room, rack, hall, floor, owner, company, utility, customer, client, area, zone, region, "
      "city, branch, lokalizacj*, miejsce, budynek, ort, gebäude, raum, место*, здание"};
  static const Names fillers{
      "id, uid, no, nr, number, code, name, tag, affected, failed, power, generating, numer, nazwa, nummer, номер, "
      "наименование, №"};
  static const Names ids{"id, uid, uuid, guid, key, ref, reference, code, identifier"};
  static const Names others{
      "type, kind, class, category, model, make, fuel, status, state, count, capacity, rating, mw, kw, cost, price, "
      "measure, business, operator, crew, team, shift, weather, event, incident, ticket, outage, order, record, case, "
      "fault, failure, error, cause, reason, description, note*, remark*, comment*, message, detail*, summary, title, "
      "action, severity, priority, impact, result, by, user, technician, engineer, replaced, time, date, index, row, "
      "lp, typ, rodzaj, uwagi, opis, przyczyna, zdarzeni*, art, ursache, grund, bemerkung*, тип, вид, причина, "
      "описание, примечани*"};
  const Heading heading(cell);
  if (heading.has(others)) return UnitHeading::Other;
  if (heading.has(serials)) return UnitHeading::Serial;
  if (allAre(heading, {&units, &fillers}) && heading.has(units)) return UnitHeading::Unit;
  if (heading.has(devices) || heading.has(units))
    return heading.has(sites) || heading.has(rooms) ? UnitHeading::Site : UnitHeading::Device;
  if (heading.has(sites)) return UnitHeading::Site;
  if (heading.has(rooms)) return UnitHeading::Room;
  if (heading.has(parts)) return UnitHeading::Part;
  return allAre(heading, {&ids})                                    ? UnitHeading::Id
         : heading.endsWith(fillers) && allAre(heading, {&fillers}) ? UnitHeading::Other
                                                                    : UnitHeading::Unknown;
}

LogField flagNamedBy(std::string_view cell) {
  static const Names maintenance{"maintenance, plan, wartung, przegląd"};
  const Heading heading(cell);
  static const Names planned{"planned, scheduled"};
  static const Names negation{"not, non, un"};
  const bool offersBoth = heading.has(planned) && !heading.has(negation);
  if (heading.has(forcedWords) && !offersBoth) return LogField::Forced;
  return heading.has(plannedWords) || heading.has(maintenance) ? LogField::Planned : LogField::Ignored;
}

bool namesKind(std::string_view heading) {
  static const Names kinds{
      "type, kind, class*, category, nature, reason, cause, event, description, typ, rodzaj, przyczyna, powód, "
      "kategoria, opis, art, *art, grund, ursache, тип, вид, причина, категория, характер, описание, tipo, causa, "
      "motif"};
  return Heading(heading).has(kinds);
}

OutageKind kindNamedBy(std::string_view cell) {
  // With the codes for planned and maintenance outages of generating units.
  static const Names upkeep{
      "maintenance, maint, routine maintenance, annual maintenance, maintenance outage, maintenance window, "
      "inspection, overhaul, po, mo, pm, przegląd, konserwacja, wartung, revision, то, ппр, техобслуживание"};
  static const Names hints{
      "maintenance, inspection, overhaul, yearly service, annual service, routine service, przegląd, konserwacja, "
      "wartung, техобслуживание, техническое обслуживание"};
  static const Names faults{"fail*, fault*, trip*, error, broke*, damage*, awari*, ausfall*, störung*, отказ*, авари*"};
  static const Names work{
      "outage, interruption, shutdown, downtime, work, works, service, test, testing, stop, przerwa, wyłączenie, "
      "prace, remont, abschaltung, arbeiten, ремонт, отключение, работы, обслуживание, то"};
  static const Names routine{"service, servicing, test, testing, upgrade"};
  static const Names codesOfFailures{"u, u1, u2, u3, fo"};
  if (isBlank(cell)) return OutageKind::Unstated;
  const Heading words(cell);
  if (words.has(forcedWords)) return OutageKind::Failure;
  if (words.is(codesOfFailures)) return OutageKind::Failure;
  if (words.has(faults)) return words.startsWith(plannedWords) ? OutageKind::Doubtful : OutageKind::Failure;
  if (words.is(upkeep)) return OutageKind::Planned;
  if (words.has(plannedWords)) {
    // "Replaced at the next planned visit" tells of a failure.
    const std::size_t length = words.words().size();
    const bool isOfOutage = (words.has(work) || words.has(hints)) && (length <= 3 || words.startsWith(plannedWords));
    return length == 1 || isOfOutage ? OutageKind::Planned : OutageKind::Doubtful;
  }
  return words.has(hints) || words.is(routine) ? OutageKind::Doubtful : OutageKind::Unstated;
}

bool isLogHeading(std::string_view cell) {
  return !startsWithDigit(cell) && (momentHeadingOf(cell).end != LogField::Ignored || namesDuration(cell) ||
                                    unitHeadingOf(cell) <= UnitHeading::Id);
}

LogColumn columnAs(LogField field, std::string_view cell) {
  if (field != LogField::Length) return {field};
  const Heading heading(cell);
  if (std::string unit = heading.lastPart(); !unit.empty()) return {field, unit};
  for (const char* unit : {"s, sec, secs, seconds", "min, mins, minutes", "h, hr, hrs, hours, godz, std", "d, days"}) {
    if (heading.has(Names(unit))) return {field, std::string(unit).substr(0, std::string_view(unit).find(','))};
  }
  return {field};
}

}  // namespace rbd
