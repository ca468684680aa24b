// One card's stay in the reader: the paper's "Voting process". Nothing of it outlasts `end`.
import { InputError } from '../../base/errors';
import type { Admission, Jurisdiction, Offer } from '../../centre/admission';
import type { Signed } from '../../centre/kiosk';
import type { Settings } from '../../centre/kiosk-data';
import { CardError, openCard, type PivCard } from '../../devices/card/piv';
import type { CardLink } from '../../devices/card/reader';
import { printBallot } from '../../election/paper';
import { languagesOf, wordsIn } from '../../election/wording';
import type { Claim } from '../../roll/registration';
import PaperBallot from '../papers/PaperBallot.svelte';
import Sticker from '../papers/Sticker.svelte';
import { clearPrintJob, print } from '../print';
import type { Comfort } from './comfort.svelte';
import type { CardFace, KioskJobs, KioskLink, Sign } from './jobs';
import { Marking } from './marking.svelte';
import { primaryOf } from './messages';
import type { Parting, Reason, Step } from './steps';

/** Two copies of one paper in the mail stop the county's count, so a printer that keeps failing needs a poll worker. */
const MOST_PRINTS = 3;

const noClaim = (): Claim => ({ name: '', voter: '', details: '' });

export class Visit {
  step: Step = $state.raw({ is: 'reading' });
  offer: Offer | undefined = $state.raw();
  marking: Marking | undefined = $state.raw();
  /** The write-in being typed, which a change of settings must not lose. */
  typed = $state('');
  claim: Claim = $state(noClaim());
  jurisdictions: Jurisdiction[] = [];
  /** What the voter has typed of the jurisdiction's name. */
  sought = $state('');
  jurisdiction: Jurisdiction | undefined = $state.raw();
  parting: Parting | undefined;
  card: PivCard | undefined;
  prints = $state(0);
  isOver = false;

  /** The ballot's own tag for the voter's language, if it comes in that language. */
  readonly ballotLanguage = $derived.by(() => {
    const [wanted, all] = [this.#comfort.now.language, this.offer ? languagesOf(this.offer.definition) : []];
    return all.find((tag) => tag === wanted) ?? all.find((tag) => primaryOf(tag) === primaryOf(wanted));
  });
  readonly words = $derived(wordsIn(this.offer?.definition ?? {}, this.ballotLanguage ?? ''));
  readonly mayReprint = $derived(this.prints < MOST_PRINTS);

  readonly #link: KioskLink;
  readonly #comfort: Comfort;
  #signed: (Omit<Signed, 'paper'> & Partial<Signed>) | undefined;

  constructor(link: KioskLink, comfort: Comfort) {
    this.#link = link;
    this.#comfort = comfort;
  }

  go(step: Step): void {
    if (!this.isOver) this.step = step;
  }

  /** A card that cannot vote is found here, before its voter has marked anything. */
  begin(slot: CardLink): Promise<void> {
    return this.#guarded(async () => {
      const card = (this.card = await openCard(slot));
      const { notBefore, notAfter } = card.certificate;
      if (Date.now() < notBefore || Date.now() > notAfter) return this.#turnAway('expired');
      await this.#admit();
    });
  }

  choose(offer: Offer): void {
    [this.offer, this.marking, this.parting] = [offer, new Marking(offer.definition, offer.style), 'cleared'];
    this.go({ is: 'start' });
  }

  /** One press, one try of the PIN. */
  sign(pin: string): Promise<void> {
    const { step } = this;
    if (step.is !== 'pin') return Promise.resolve();
    this.go({ is: 'signing' });
    return this.#guarded(async () => {
      try {
        await (step.signs === 'ballot' ? this.#cast(pin) : this.#register(pin));
      } catch (error) {
        if (!(error instanceof CardError && error.kind === 'wrong-pin')) throw error;
        this.go({ ...step, wasWrong: true });
      }
    });
  }

  printPaper(): void {
    const [paper, { offer, marking }] = [this.#signed?.paper, this];
    if (!paper || !offer || !marking) return;
    const options = { language: this.#language, writeIns: $state.snapshot(marking.writeIns) };
    const ballot = printBallot(offer.definition, this.#isRehearsal, paper, options);
    this.prints++;
    print(PaperBallot, { ballot, size: this.#settings.paper });
    this.go({ is: 'check', printout: 'paper' });
  }

  /** From here on the kiosk has no need of the vote or the serial number. */
  approvePaper(): Promise<void> {
    const [signed, offer] = [this.#signed, this.offer];
    if (!signed || !offer) return Promise.resolve();
    [this.#signed, this.marking, this.prints] = [{ ...signed, paper: undefined }, undefined, 0];
    clearPrintJob();
    return offer.definition.ballotBox ? this.finish() : this.printSticker();
  }

  printSticker(): Promise<void> {
    const [signed, offer] = [this.#signed, this.offer];
    if (!signed || !offer) return Promise.resolve();
    this.go({ is: 'printing' });
    return this.#guarded(async () => {
      const tracking = await this.#link.call((jobs) => jobs.beginSticker(signed.id));
      if (this.isOver) return;
      const { definition, voter } = offer;
      const [title, jurisdiction] = [definition.title, definition.jurisdiction].map(
        (text) => wordsIn(definition, 'en')(text).text,
      );
      const sticker = {
        ...{ rehearsal: this.#isRehearsal, address: definition.returnAddress, tracking, voter, code: signed.sticker },
        ...{ language: this.#language, title, jurisdiction },
      };
      this.prints++;
      print(Sticker, { sticker, size: this.#settings.labels ? 'label' : this.#settings.paper });
      this.go({ is: 'check', printout: 'sticker' });
    });
  }

  /** The voter has every printout. */
  finish(): Promise<void> {
    const [signed, offer] = [this.#signed, this.offer];
    if (!signed || !offer) return Promise.resolve();
    this.#signed = undefined;
    clearPrintJob();
    this.go({ is: 'saving' });
    return this.#guarded(async () => {
      await this.#link.call((jobs) => jobs.finish(signed.id));
      this.parting = offer.definition.ballotBox ? 'ballot-box' : 'mail';
      this.go({ is: 'chore', chore: 'fold' });
    });
  }

  askToSpoil(): void {
    if (this.#signed) this.go({ is: 'spoil', help: this.#signed.help, back: this.step });
  }

  /** Throws what the poll worker is to be shown. */
  async takeSpoil(code: string): Promise<void> {
    const { step } = this;
    const answers = await this.#link.call((jobs) => jobs.takeSpoil(code, step.is === 'spoil' ? step.help : undefined));
    void this.#link.sync();
    if (!answers) throw new InputError('That spoil is for another ballot.');
    this.#dropSpoiled();
  }

  /** A voter whose paper was wrong goes back to the same choices. */
  voteAgain(): Promise<void> {
    if (this.marking) return Promise.resolve(this.go({ is: 'review' }));
    this.go({ is: 'reading' });
    return this.#guarded(() => this.#admit());
  }

  /** With a reason, that stays on the screen until the card is taken out. */
  end(reason?: Reason): void {
    if (reason) this.go({ is: 'turned-away', reason });
    this.isOver = true;
    this.offer = this.marking = this.#signed = this.jurisdiction = undefined;
    [this.typed, this.sought, this.claim] = ['', '', noClaim()];
    clearPrintJob();
  }

  get #language(): string {
    return this.ballotLanguage ?? this.#comfort.interface;
  }

  get #isRehearsal(): boolean {
    return this.#link.status?.isRehearsal ?? true;
  }

  get #settings(): Pick<Settings, 'paper' | 'labels'> {
    return this.#link.status?.settings ?? { paper: 'letter', labels: true };
  }

  #dropSpoiled(): void {
    [this.#signed, this.prints, this.parting] = [undefined, 0, 'cleared'];
    clearPrintJob();
    this.go({ is: 'spoiled' });
  }

  async #admit(): Promise<void> {
    const { key } = this.card as PivCard;
    // A voter who began before the closing time may finish.
    const options = { ignoreClock: this.offer !== undefined };
    const admission: Admission = await this.#link.call((jobs) => jobs.admit(key, options));
    if (this.isOver) return;
    switch (admission.is) {
      case 'ballot':
        return admission.offers.length > 1 ? this.go({ ...admission, is: 'choose' }) : this.choose(admission.offers[0]);
      case 'unfinished':
        this.parting = 'unfinished';
        return this.go({ is: 'spoil', help: admission.help, earlier: admission, isLast: admission.isLast });
      case 'voted':
        return this.go(admission);
      case 'unknown':
      case 'replaced':
        this.jurisdictions = admission.jurisdictions;
        return this.go({ is: admission.is });
      default:
        return this.#turnAway(admission.is);
    }
  }

  async #cast(pin: string): Promise<void> {
    const { fingerprint, voter, style } = this.offer as Offer;
    const { marks } = this.marking as Marking;
    const signed = await this.#withCard(pin, (jobs, card, sign) =>
      jobs.cast({ fingerprint, voter, style }, marks, card, async (message) => {
        const signature = await sign(message);
        // A voter who has been told "You have not voted" must leave no ballot behind.
        if (this.isOver) throw new CardError('removed');
        this.parting = 'unfinished';
        return signature;
      }),
    );
    void this.#link.sync();
    if (this.isOver) return;
    this.#signed = signed;
    this.printPaper();
  }

  async #register(pin: string): Promise<void> {
    const { fingerprint } = this.jurisdiction as Jurisdiction;
    const registration = { ...this.claim, certificate: (this.card as PivCard).certificate.der };
    await this.#withCard(pin, (jobs, card, sign) => jobs.register(fingerprint, registration, card, sign));
    this.claim = noClaim();
    this.go({ is: 'registered' });
  }

  /** A card's error loses its kind on the way through the worker, so it is kept on this side. */
  async #withCard<T>(pin: string, work: (jobs: KioskJobs, card: CardFace, sign: Sign) => Promise<T>): Promise<T> {
    const card = this.card as PivCard;
    let failure: unknown;
    let unused: string | undefined = pin;
    const sign: Sign = async (message) => {
      const once = unused;
      unused = undefined;
      if (once === undefined || this.isOver) throw new CardError('removed');
      return card.sign(message, once).catch((error: unknown) => Promise.reject((failure = error)));
    };
    try {
      return await this.#link.call((jobs) => work(jobs, { key: card.key, simulated: card.simulated }, sign));
    } catch (error) {
      throw failure ?? error;
    } finally {
      unused = undefined;
    }
  }

  #turnAway(reason: Reason): void {
    if (this.parting === 'cleared') this.parting = undefined;
    this.end(reason);
  }

  /** No error is logged or shown: the kiosk cannot know what one might hold. */
  async #guarded(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (this.isOver) return;
      if (error instanceof Error && error.name === 'Spoiled') this.#dropSpoiled();
      else if (!(error instanceof CardError))
        this.#turnAway(error instanceof Error && error.name === 'Overtaken' ? 'overtaken' : 'broken');
      else if (error.kind !== 'removed') this.#turnAway(error.kind === 'wrong-pin' ? 'fault' : error.kind);
    }
  }
}
